/** The two stored formats: the draft in the browser, and the link. Every release must open version 1. */

import { fromBase64 } from "./engine";
import { PROJECTS, type Project } from "./protocol";

export interface Program {
  project: Project;
  text: string;
}

export interface Draft extends Program {
  /** The user's own text, while an example, a file or a link has its place. */
  replaced?: Program;
  /** The text is such a one, and has not been edited. */
  borrowed: boolean;
}

const DRAFT = "ourscheme.draft";

function asProgram(value: unknown): Program | undefined {
  const { project, text } = Object(value) as Record<string, unknown>;
  const known = PROJECTS.find((name) => name === project);
  return known && typeof text === "string" ? { project: known, text } : undefined;
}

export function loadDraft(): Draft | undefined {
  try {
    const stored = localStorage.getItem(DRAFT) ?? "{}";
    const parsed = Object(JSON.parse(stored)) as Record<string, unknown>;
    const program = parsed.version === 1 ? asProgram(parsed) : undefined;
    // The draft of a later release is set aside, so that this page does not overwrite it.
    if (typeof parsed.version === "number" && !program)
      localStorage.setItem(`${DRAFT}.${parsed.version}`, stored);
    return (
      program && { ...program, replaced: asProgram(parsed.replaced), borrowed: parsed.borrowed === true }
    );
  } catch {
    return undefined;
  }
}

/** Says whether the browser has kept it. */
export function saveDraft(draft: Draft): boolean {
  try {
    localStorage.setItem(DRAFT, JSON.stringify({ version: 1, ...draft }));
    return true;
  } catch {
    return false;
  }
}

/** `#v1.PROJECT.TEXT`, with the text as UTF-8 in base64url. */
export function toFragment({ project, text }: Program): string {
  const binary = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
  return `#v1.${project}.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function fromFragment(fragment: string): Program | undefined {
  const [, project, encoded] = /^#v1\.([^.]+)\.([\w-]*)$/.exec(fragment) ?? [];
  try {
    const bytes = fromBase64((encoded ?? "").replaceAll("-", "+").replaceAll("_", "/"));
    return asProgram({ project, text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) });
  } catch {
    return undefined;
  }
}
