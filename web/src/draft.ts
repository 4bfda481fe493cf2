/** What is in the editor, and whose it is. Every release must open a draft of version 1. */

import { asProgram, type Program } from "./program";
import { shelve, type Shelved } from "./shelf";
import { keep, recall } from "./storage";

const KEY = "ourscheme.draft";

const withoutSpaces = (text: string) => text.replace(/\s/g, "");

export class Draft {
  program: Program;
  /** The text of the example, the file or the link that was loaded, unless the user's own came after it. */
  private borrowed?: string;
  /** The user's own texts whose place another has taken, the latest first. */
  private replaced: Program[];
  private shelved?: Shelved;

  constructor(example: Program) {
    const fields = recall(KEY);
    const stored = asProgram(fields);
    this.program = stored ?? example;
    this.borrowed = !stored || fields.borrowed === true ? this.program.text : undefined;
    const older = Array.isArray(fields.older) ? (fields.older as unknown[]) : [];
    this.replaced = [fields.replaced, ...older].flatMap((value) => asProgram(value) ?? []);
    // The draft of an earlier release is on no shelf yet.
    for (const program of this.replaced) shelve(program);
    if (this.isOwn) this.shelved = shelve(this.program);
  }

  get canGoBack(): boolean {
    return this.replaced.length > 0;
  }

  private get isOwn(): boolean {
    return this.borrowed === undefined || withoutSpaces(this.borrowed) !== withoutSpaces(this.program.text);
  }

  /** Says whether the browser has kept it. */
  edit(program: Program): boolean {
    this.program = program;
    const { isOwn } = this;
    if (isOwn) this.shelved = shelve(program, this.shelved);
    const [replaced, ...older] = this.replaced;
    const isKept = keep(KEY, { ...program, replaced, older, borrowed: !isOwn });
    return isKept && (!isOwn || this.shelved !== undefined);
  }

  /** Another text is about to take the place of this one. */
  replace({ text }: Program, whose: "own" | "borrowed"): void {
    if (this.isOwn && this.program.text.trim()) this.replaced.unshift(this.program);
    if (whose === "own") this.replaced = this.replaced.filter((other) => other.text !== text);
    this.replaced = this.replaced.filter(
      (one, index, all) => all.findIndex((other) => other.text === one.text) === index,
    );
    this.borrowed = whose === "own" ? undefined : text;
    this.shelved = undefined;
  }

  /** The text to go back to. The one that is left stays on the shelf. */
  goBack(): Program | undefined {
    this.borrowed = this.shelved = undefined;
    return this.replaced.shift();
  }
}
