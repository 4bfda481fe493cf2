/** Every text that the user has written, each under a key of its own, so that no tab overwrites another's. */

import { asProgram, type Program } from "./program";
import { attempt, parse } from "./storage";

const PREFIX = "ourscheme.text.";

export interface Shelved extends Program {
  key: string;
  /** When it was last changed, in milliseconds since 1970. */
  saved: number;
}

function read(key: string): Shelved | undefined {
  const fields = parse(attempt(() => localStorage.getItem(key)));
  const program = fields.version === 1 ? asProgram(fields) : undefined;
  return program && { ...program, key, saved: Number(fields.saved) };
}

/** The latest first. */
export function shelved(): Shelved[] {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  return keys.flatMap((key) => read(key) ?? []).sort((a, b) => b.saved - a.saved);
}

/** Keeps `program` in the place of its `earlier` state, unless another tab has changed that since. */
export function shelve(program: Program, earlier?: Shelved): Shelved | undefined {
  const isIntact = earlier && read(earlier.key)?.text === earlier.text;
  const known = isIntact ? earlier : shelved().find(({ text }) => text === program.text);
  const saved = Date.now();
  const key = known?.key ?? `${PREFIX}${saved}-${Math.random().toString(36).slice(2)}`;
  const { project, text } = program;
  return attempt(() => {
    if (text.trim()) localStorage.setItem(key, JSON.stringify({ version: 1, project, text, saved }));
    else localStorage.removeItem(key);
    return { project, text, key, saved };
  });
}
