/** The outputs of "Test my program", for each project. They are packed, so that they leave room for the user's texts. */

import { gunzipSync, gzipSync, strFromU8, strToU8 } from "fflate";
import type { Project, TextFile } from "interpreter";
import { fromBase64, toBase64 } from "../../base64";
import { attempt, keep, parse, recall } from "../../storage";

const PREFIX = "ourscheme.outputs.";

export function recallOutputs(project: Project): TextFile[] {
  const { packed } = recall(PREFIX + project);
  const texts = parse(attempt(() => strFromU8(gunzipSync(fromBase64(String(packed))))));
  return Object.entries(texts).map(([name, text]) => ({ name, text: String(text) }));
}

/** Says whether the browser has kept them. */
export function keepOutputs(project: Project, files: TextFile[]): boolean {
  const texts = Object.fromEntries(files.map(({ name, text }) => [name, text]));
  return keep(PREFIX + project, { packed: toBase64(gzipSync(strToU8(JSON.stringify(texts)))) });
}
