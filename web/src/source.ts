/** The editor, with the controls for the user's texts: new, open, name, delete and share. */

import type { Project } from "interpreter";
import { review } from "./basis";
import { Dialog } from "./dialog";
import * as documents from "./documents";
import type { Document } from "./documents";
import { box, button, element, fill, paragraph } from "./dom";
import { Draft } from "./draft";
import { Editor } from "./editor";
import { EXAMPLES } from "./examples";
import { acceptDrops, copy, openButton, type Opened } from "./files";
import { findLink, fromFragment, quotesLink, toLink, type Link } from "./link";
import { UNTIL_CLOSED, dismiss, notify } from "./notice";
import type { Program } from "./program";
import { Texts } from "./texts";
import type { Workbench } from "./views/view";
import { words } from "./words";

export interface SourceEvents {
  /** The text, its project or the cursor has changed. */
  changed(): void;
  run(): void;
  /** A link was opened, so the editor must be in sight. */
  reveal(): void;
}

export class Source {
  readonly editor: Editor;
  readonly element: HTMLElement;
  private readonly draft = new Draft(EXAMPLES.start);
  private readonly name = element("input", { type: "text", className: "name", ariaLabel: words.name });
  private readonly conflict = element("div", { className: "hint", role: "status", hidden: true });
  private readonly texts = new Texts(this.draft, {
    open: (document) => this.open(document),
    resume: (text) => this.turn(() => this.draft.resume(text)),
    bin: (document) => this.bin(document),
    emptied: () => this.draw(),
  });

  constructor(
    private readonly bench: Workbench,
    private readonly events: SourceEvents,
  ) {
    this.editor = new Editor(this.draft.program.text, {
      project: () => this.project,
      replacing: () => this.draft.setAside() && notify(words.setAside),
      changed: () => this.edit(this.project),
      moved: () => events.changed(),
      pasted: (text) => !quotesLink(text) && this.follow(findLink(text)),
      run: () => events.run(),
      showRule: bench.showRule,
    });
    this.name.placeholder = words.untitled;
    this.name.oninput = () => {
      bench.stored(this.draft.rename(this.name.value));
      this.draw();
    };
    const [examples, links] = [this.examples(), this.links()];
    const toolbar = box(
      "toolbar",
      this.name,
      button(words.newText, () => this.create()),
      button(words.myTexts, () => this.showTexts()),
      button(words.examplesTitle, () => examples.open()),
      openButton(words.open, bench.quick, (files) => this.openFile(files)),
      button(words.openLink, () => links.open()),
      button(words.copyLink, () => this.share()),
    );
    this.element = box(
      "source",
      toolbar,
      this.conflict,
      this.editor.view.dom,
      this.texts.element,
      examples.element,
      links.element,
    );
    acceptDrops(this.element, bench.quick, (files) => this.openFile(files));
    addEventListener("storage", () => {
      const { project } = this;
      this.draft.follow();
      this.draw();
      if (project === this.project) return;
      this.editor.refresh();
      events.changed();
    });
    this.draw();
  }

  get project(): Project {
    return this.draft.program.project;
  }

  /** For a file that is made from the text, without an extension. */
  get fileName(): string {
    return this.draft.name.replace(/\.\w+$/, "").trim() || "test";
  }

  /** It changes when another text is opened, and not when this one is edited. */
  opened = {};

  edit(project: Project): void {
    const before = this.project;
    this.bench.stored(this.draft.edit({ project, text: this.editor.text }));
    if (before !== this.project) this.editor.refresh();
    this.draw();
    this.events.changed();
  }

  /** Opens a text that is not the user's own. It is stored once it is edited. */
  borrow(program: Program, name = ""): void {
    this.turn(() => this.draft.borrow(program, name));
  }

  /** A link's program is shown, and never run unasked. Says whether there is a link. */
  follow(fragment: string | undefined): boolean {
    if (!fragment) return false;
    const link = fromFragment(fragment);
    if (link) {
      this.events.reveal();
      this.borrow(link.program);
      void this.warnIfCut(link);
    } else {
      notify(words.badLink, { about: () => [this.opened, this.editor.text] });
    }
    return true;
  }

  private open(document: Document): void {
    this.turn(() => this.draft.open(documents.read(document.id) ?? document));
  }

  private turn(toOther: () => void): void {
    const { id, program } = this.draft;
    const isLeftOver = this.draft.leave();
    toOther();
    this.opened = {};
    this.editor.open(this.draft.program.text, id, this.draft.id);
    this.draw();
    this.events.changed();
    if (isLeftOver) notify(words.leftOver, UNTIL_CLOSED);
    if (isLeftOver || this.project === program.project) return;
    notify(words.projectChanged(words.projects[this.project]), { about: () => [this.opened, this.project] });
  }

  private create(): void {
    this.borrow({ project: this.project, text: "" });
    this.editor.view.focus();
  }

  private openFile([file]: Opened[]): void {
    if (!file) return;
    this.borrow({ project: this.project, text: file.text }, file.name);
    if (file.wasBig5 && /string[<>]\?/.test(file.text)) notify(words.wasBig5, { about: () => [this.opened] });
  }

  private async share(): Promise<void> {
    const isLocal = location.protocol === "file:";
    await copy(toLink(this.draft.program), isLocal ? words.copiedLocalLink : words.copied);
  }

  private async warnIfCut({ program: { project, text }, extent }: Link): Promise<void> {
    const reports = extent === "unknown" ? await this.bench.quick.call("check", project, text) : [];
    const isOpen = reports.some(({ rules }) => rules.includes("end-inside-expression"));
    if (this.editor.text !== text || (extent !== "cut" && !isOpen)) return;
    notify(extent === "cut" ? words.cutLink : words.maybeCutLink, {
      about: () => [this.opened, this.editor.text],
    });
  }

  private examples(): Dialog {
    const dialog = new Dialog(words.examplesTitle);
    const choice = (key: keyof typeof EXAMPLES) =>
      button(words.examples[key], () => {
        dialog.close();
        this.borrow(EXAMPLES[key], words.examples[key]);
      });
    dialog.fill(...(Object.keys(EXAMPLES) as (keyof typeof EXAMPLES)[]).map(choice));
    return dialog;
  }

  private links(): Dialog {
    const [dialog, refusal] = [new Dialog(words.openLink), paragraph("", "error")];
    const field = element("textarea", { rows: 4, ariaLabel: words.pasteLink, placeholder: words.pasteLink });
    const open = () => {
      const fragment = findLink(field.value);
      fill(refusal, !fragment && words.noLink);
      if (!fragment) return;
      field.value = "";
      dialog.close();
      this.follow(fragment);
    };
    dialog.fill(field, refusal, box("toolbar", button(words.openIt, open, "primary")));
    return dialog;
  }

  private draw(): void {
    const { conflict, name, id } = this.draft;
    if (this.name.value !== name) this.name.value = name;
    const newer = conflict === "changed" && documents.read(id);
    this.conflict.hidden = !conflict;
    fill(
      this.conflict,
      conflict && paragraph(words.conflicts[conflict]),
      newer && button(words.showNewer, () => this.open(newer)),
    );
    if (this.texts.element.open) this.texts.list();
  }

  private showTexts(): void {
    dismiss();
    this.texts.list();
    this.texts.open();
  }

  /** A text that comes out of the bin is opened, unless the editor has another. */
  private bin(document: Document): void {
    const { id, deleted } = document;
    documents.change(id, { deleted: !deleted });
    if (!deleted && id === this.draft.id) this.borrow({ project: this.project, text: "" });
    if (deleted && !this.editor.text) this.open(document);
    this.draw();
    review();
  }
}
