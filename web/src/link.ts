/** A program in the fragment of a link. Every release must open versions 1 and 2. */

import { fromBase64, toBase64 } from "./base64";
import { asProgram, type Program } from "./program";
import { attempt } from "./storage";

export interface Link {
  program: Program;
  /** Version 1 cannot tell. */
  extent: "whole" | "cut" | "unknown";
}

/** `#v2.PROJECT.BYTES.TEXT`, with the text as UTF-8 in base64url. Version 1 has no count of bytes. */
function toFragment({ project, text }: Program): string {
  const bytes = new TextEncoder().encode(text);
  const encoded = toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#v2.${project}.${bytes.length}.${encoded}`;
}

/** An address on disk would show the user's folders, and open nowhere else, so that link has only the page's name. */
export function toLink(program: Program): string {
  const page = location.protocol === "file:" ? "ourscheme.html" : location.href.replace(/[?#].*/, "");
  return page + toFragment(program);
}

/** The fragment of the first link in `text`. A message may have broken it over several lines. */
export function findLink(text: string): string | undefined {
  const [first, ...rest] = /#v\d+\.[\w-]+\.[^]*/.exec(text)?.[0].split(/[ \t]*\r?\n[ \t>]*/) ?? [];
  let fragment = first;
  for (const line of rest) {
    const isCut = /^#v2[\w.-]+$/.test(fragment ?? "") && fromFragment(fragment ?? "")?.extent !== "whole";
    if (!isCut || !/^[\w-]+\W*$/.test(line)) break;
    fragment = `${fragment ?? ""}${line}`;
  }
  return fragment;
}

/** Whether `text` is a program that has its link in a comment or in a string. */
export function quotesLink(text: string): boolean {
  return /(?:;|\([^\s()]+\s[^"\n]*")[^\n]*#v\d+\./.test(text);
}

export function fromFragment(fragment: string): Link | undefined {
  // The punctuation of a message may follow it.
  const pattern = fragment.startsWith("#v1.")
    ? /^#v1\.([^.]+)\.()([\w-]*)/
    : /^#v2\.([^.]+)\.(\d+)\.([\w-]*)/;
  const [, project, count, encoded = ""] = pattern.exec(fragment) ?? [];
  // A cut can leave a part of a byte, or of a character.
  const usable = encoded.slice(0, encoded.length - Number(encoded.length % 4 === 1));
  const bytes = fromBase64(usable.replaceAll("-", "+").replaceAll("_", "/"));
  const text = attempt(() => new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true }));
  const program = asProgram({ project, text });
  const isRagged = usable !== encoded || new TextDecoder().decode(bytes) !== text;
  if (count) return program && { program, extent: bytes.length < Number(count) ? "cut" : "whole" };
  return program && { program, extent: isRagged ? "cut" : "unknown" };
}
