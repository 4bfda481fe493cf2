/** A program in the fragment of a link. Every release must open versions 1 and 2. */

import { fromBase64 } from "./engine";
import { asProgram, type Program } from "./program";
import { attempt } from "./storage";

export interface Link {
  program: Program;
  /** Version 1 cannot tell. */
  extent: "whole" | "cut" | "unknown";
}

/** `#v2.PROJECT.BYTES.TEXT`, with the text as UTF-8 in base64url. Version 1 has no count of bytes. */
export function toFragment({ project, text }: Program): string {
  const binary = Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
  const encoded = btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#v2.${project}.${binary.length}.${encoded}`;
}

export function fromFragment(fragment: string): Link | undefined {
  const pattern = fragment.startsWith("#v1.")
    ? /^#v1\.([^.]+)\.()([\w-]*)$/
    : /^#v2\.([^.]+)\.(\d+)\.([\w-]*)$/;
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
