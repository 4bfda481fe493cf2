/**
 * The text that this tab has open. Every release must open a draft of version 1.
 *
 * A tab writes to a document only while that holds what the tab last saw there. Otherwise its edit goes to a new
 * document, so two tabs never write over each other.
 */

import * as documents from "./documents";
import type { Document } from "./documents";
import { asProgram, type Program } from "./program";
import { keep, recall, recallShared, type Fields } from "./storage";
import { words } from "./words";

const KEY = "ourscheme.draft";

/** What another tab has done to the open document. */
export type Conflict = "changed" | "deleted";

/** A text that is no document. */
export interface Unsaved extends Program {
  name: string;
}

export class Draft {
  /** An example, a file or a link has one too, though it is stored only once it is edited. */
  id = documents.newId();
  name = "";
  program: Program;
  /** The text that the document held when this tab last saw it, if it is stored. */
  private seen?: string;
  /** Whether the browser has refused the latest edit. */
  private isUnsaved = false;
  /** Texts that the browser has no room for as documents. They stay in the draft. */
  leftOver: Unsaved[] = [];

  constructor(example: Program) {
    const fields = recall(KEY);
    this.program = asProgram(fields) ?? example;
    for (const draft of [recallShared(KEY), fields]) this.takeUp(draft);
    if (typeof fields.name === "string") this.name = fields.name;
    if (fields.borrowed === true || !asProgram(fields)) return;

    const { text } = this.program;
    const own =
      typeof fields.id === "string"
        ? documents.read(fields.id)
        : documents.all().find((one) => one.text === text);
    this.isUnsaved = fields.unsaved === true || (!own && fields.id === undefined);
    if (this.isUnsaved) this.seen = own?.text === fields.seen ? this.attach(own) : undefined;
    else if (own && !own.deleted) this.open(own);
    else this.borrow(example, "");
  }

  get conflict(): Conflict | undefined {
    const stored = documents.read(this.id);
    if (this.seen === undefined) return undefined;
    if (!stored || stored.deleted) return "deleted";
    return stored.text === this.seen ? undefined : "changed";
  }

  open(document: Document): void {
    this.seen = this.attach(document);
    [this.program, this.isUnsaved] = [{ project: document.project, text: document.text }, false];
    this.remember();
  }

  borrow(program: Program, name: string): void {
    [this.id, this.name, this.program] = [documents.newId(), name, program];
    [this.seen, this.isUnsaved] = [undefined, false];
    this.remember();
  }

  /** Opens one of the texts that are left over. */
  resume(unsaved: Unsaved): void {
    this.leftOver = this.leftOver.filter((one) => one !== unsaved);
    this.borrow({ project: unsaved.project, text: unsaved.text }, unsaved.name);
    this.store(Date.now());
    this.remember();
  }

  /** The open text is about to give way to another. Says whether only this tab has it then. */
  leave(): boolean {
    return this.isUnsaved && !this.shelve(this.name);
  }

  /** Makes a new document of the open text, or else leaves it over. Says whether the browser has kept it. */
  private shelve(name: string): boolean {
    const isKept = Boolean(documents.add(this.program, name));
    if (!isKept) this.leftOver.push({ ...this.program, name });
    return isKept;
  }

  /** All of the text is about to be replaced, so it becomes a document of its own. Says whether it did. */
  setAside(): boolean {
    const { text } = this.program;
    const isOwn = this.isUnsaved || this.seen !== undefined;
    // After a conflict the edit goes to a new document, and this one may hold the text still.
    const holds = (one: Document) => one.text === text && !one.deleted && one.id !== this.id;
    if (!isOwn || !text.trim() || documents.all().some(holds)) return false;
    this.shelve(this.name && words.earlier(this.name));
    return true;
  }

  /** Says whether the browser has kept it. */
  edit(program: Program): boolean {
    const isNewText = program.text !== this.program.text;
    const { conflict } = this;
    // Word of another tab's choice of project may not have come yet.
    const stored = !conflict && program.project === this.program.project && documents.read(this.id);
    this.program = stored ? { ...program, project: stored.project } : program;
    if (isNewText && conflict) [this.id, this.name] = [documents.newId(), this.name && words.copy(this.name)];
    if (isNewText) this.store(Date.now());
    else if (this.seen !== undefined && !conflict) this.store(documents.read(this.id)?.saved ?? Date.now());
    return this.remember() && !this.isUnsaved;
  }

  /** Says whether the browser has kept it. After a conflict the name goes to a new document, as an edit does. */
  rename(name: string): boolean {
    if (this.conflict) [this.id, this.seen] = [documents.newId(), undefined];
    this.name = name;
    if (this.seen === undefined || this.isUnsaved) this.store(Date.now());
    else documents.change(this.id, { name });
    return this.remember() && !this.isUnsaved;
  }

  /** Another tab has written. If it has set this tab's text aside, this tab goes on with that document. */
  follow(): void {
    const { text } = this.program;
    const same =
      this.conflict === "changed" && documents.all().find((one) => one.text === text && !one.deleted);
    const own = !this.conflict && !this.isUnsaved && documents.read(this.id);
    if (same) this.seen = this.attach(same);
    else if (own) [this.name, this.program] = [own.name, { project: own.project, text }];
    // Only this tab's copy of the draft is written, since a write to the shared one would wake the other tab.
    this.remember("tab");
  }

  /** Gives the text that `document` holds. */
  private attach(document: Document | undefined): string | undefined {
    if (document) [this.id, this.name] = [document.id, document.name];
    return document?.text;
  }

  private store(saved: number): void {
    const { id, name, program } = this;
    this.isUnsaved = !documents.write({ ...program, id, name, saved, deleted: false });
    if (!this.isUnsaved) this.seen = program.text;
  }

  /** Makes documents of the texts that a draft holds itself, as those of earlier releases do. */
  private takeUp(draft: Fields): void {
    const isOwn = draft.borrowed !== true && draft.id === undefined;
    const older = Array.isArray(draft.older) ? (draft.older as unknown[]) : [];
    for (const value of [isOwn && draft, draft.replaced, ...older].reverse()) {
      const [program, { name: given }] = [asProgram(value), Object(value) as Fields];
      const name = typeof given === "string" ? given : "";
      const isKept = [...documents.all(), ...this.leftOver].some(({ text }) => text === program?.text);
      if (program?.text.trim() && !isKept && !documents.add(program, name))
        this.leftOver.push({ ...program, name });
    }
  }

  private remember(where?: "tab"): boolean {
    const { id, name, program, seen, isUnsaved: unsaved, leftOver: older } = this;
    const borrowed = seen === undefined && !unsaved;
    return keep(KEY, { ...program, id, name, borrowed, older, ...(unsaved && { unsaved, seen }) }, where);
  }
}
