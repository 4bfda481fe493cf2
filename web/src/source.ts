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
import { findLink, fromFragment, toLink, type Link } from "./link";
import { dismiss, notify } from "./notice";
import type { Program } from "./program";
import type { Workbench } from "./views/view";
import { language, words } from "./words";

/** The most characters of a text that stand for its name. */
const TITLE = 40;

function title({ name, text }: { name: string; text: string }): string {
  const start = text.trim().replace(/\s+/g, " ");
  return name || (start.length > TITLE ? `${start.slice(0, TITLE)}…` : start) || words.untitled;
}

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
  private readonly texts = new Dialog(words.myTexts);

  constructor(
    private readonly bench: Workbench,
    private readonly events: SourceEvents,
  ) {
    this.editor = new Editor(this.draft.program.text, {
      project: () => this.project,
      replacing: () => this.draft.setAside() && notify(words.setAside),
      changed: () => this.edit(this.project),
      moved: () => events.changed(),
      pasted: (text) => this.follow(findLink(text)),
      run: () => events.run(),
      showRule: bench.showRule,
    });
    this.name.placeholder = words.untitled;
    this.name.oninput = () => this.draft.rename(this.name.value);
    const examples = this.examples();
    const toolbar = box(
      "toolbar",
      this.name,
      button(words.newText, () => this.create()),
      button(words.myTexts, () => this.showTexts()),
      button(words.examplesTitle, () => examples.open()),
      openButton(words.open, bench.quick, (files) => this.openFile(files)),
      button(words.copyLink, () => this.share()),
    );
    this.element = box(
      "source",
      toolbar,
      this.conflict,
      this.editor.view.dom,
      this.texts.element,
      examples.element,
    );
    acceptDrops(this.element, bench.quick, (files) => this.openFile(files));
    addEventListener("storage", () => {
      this.draft.follow();
      this.draw();
    });
    this.draw();
  }

  get project(): Project {
    return this.draft.program.project;
  }

  /** It changes when another text is opened, and not when this one is edited. */
  opened = {};

  edit(project: Project): void {
    const isNewProject = project !== this.project;
    this.bench.stored(this.draft.edit({ project, text: this.editor.text }));
    if (isNewProject) this.editor.refresh();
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
    this.draft.leave();
    toOther();
    this.opened = {};
    this.editor.open(this.draft.program.text, id, this.draft.id);
    this.draw();
    this.events.changed();
    if (this.project === program.project) return;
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
    if (this.texts.element.open) this.listTexts();
  }

  private showTexts(): void {
    dismiss();
    this.listTexts();
    this.texts.open();
  }

  private listTexts(): void {
    const all = documents.all();
    const [kept, deleted] = [all.filter((one) => !one.deleted), all.filter((one) => one.deleted)];
    const empty = () => {
      if (confirm(words.emptyBinQuestion)) documents.emptyBin();
      this.draw();
    };
    this.texts.fill(
      kept.length === 0 && paragraph(words.noTexts, "faint"),
      element("ul", { className: "texts" }, ...kept.map((one) => this.row(one))),
      deleted.length > 0 &&
        box("toolbar", element("h4", {}, words.bin), button(words.emptyBin, empty, "link")),
      element("ul", { className: "bin" }, ...deleted.map((one) => this.row(one))),
    );
  }

  private row(document: Document): HTMLElement {
    const open = () => {
      this.texts.close();
      this.open(document);
    };
    const when = new Date(document.saved).toLocaleString(language, {
      dateStyle: "short",
      timeStyle: "short",
    });
    return element(
      "li",
      { ariaCurrent: document.id === this.draft.id ? "true" : null },
      document.deleted
        ? element("span", { className: "title" }, title(document))
        : button(title(document), open, "title link"),
      element("span", { className: "faint" }, `${words.projects[document.project]} · ${when}`),
      button(document.deleted ? words.undoDelete : words.delete, () => this.bin(document)),
    );
  }

  /** Puts `document` into the bin, or takes it out. */
  private bin({ id, deleted }: Document): void {
    documents.change(id, { deleted: !deleted });
    if (!deleted && id === this.draft.id) this.borrow({ project: this.project, text: "" });
    this.draw();
    review();
  }
}
