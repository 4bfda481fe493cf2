/** The user's texts in the browser's storage, each under a key of its own. Every release must open version 1. */

import { asProgram, type Program } from "./program";
import { attempt, parse } from "./storage";

const PREFIX = "ourscheme.text.";

export interface Document extends Program {
  id: string;
  /** It is empty until the user gives one. */
  name: string;
  /** When its text was last changed, in milliseconds since 1970. */
  saved: number;
  /** Whether it is in the bin. */
  deleted: boolean;
}

export function newId(): string {
  return `${Date.now()}-${Math.random().toString(36).slice(2)}`;
}

export function read(id: string): Document | undefined {
  const fields = parse(attempt(() => localStorage.getItem(PREFIX + id)));
  const program = fields.version === 1 ? asProgram(fields) : undefined;
  const name = typeof fields.name === "string" ? fields.name : "";
  return program && { ...program, id, name, saved: Number(fields.saved), deleted: fields.deleted === true };
}

/** Says whether the browser has kept it. */
export function write({ id, ...fields }: Document): boolean {
  const stored = JSON.stringify({ version: 1, ...fields });
  return (
    attempt(() => {
      localStorage.setItem(PREFIX + id, stored);
      return true;
    }) ?? false
  );
}

/** Changes only these fields of what is stored, which another tab may have written. */
export function change(id: string, fields: Partial<Pick<Document, "name" | "deleted">>): void {
  const stored = read(id);
  if (stored) write({ ...stored, ...fields });
}

/** The latest first, with those in the bin. */
export function all(): Document[] {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  return keys.flatMap((key) => read(key.slice(PREFIX.length)) ?? []).sort((a, b) => b.saved - a.saved);
}

export function add({ project, text }: Program, name: string): Document | undefined {
  const made = { id: newId(), project, text, name, saved: Date.now(), deleted: false };
  return write(made) ? made : undefined;
}

export function emptyBin(): void {
  for (const { id } of all().filter(({ deleted }) => deleted)) localStorage.removeItem(PREFIX + id);
}
