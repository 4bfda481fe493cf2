/** The dialog "My texts". */

import { Dialog } from "./dialog";
import * as documents from "./documents";
import type { Document } from "./documents";
import { box, button, element, paragraph, singleButton, type Child } from "./dom";
import type { Draft, Unsaved } from "./draft";
import { language, words } from "./words";

/** The most characters of a text that stand for it. */
const EXCERPT = 40;

function excerpt(text: string): string {
  const start = text.trim().replace(/\s+/g, " ");
  return start.length > EXCERPT ? `${start.slice(0, EXCERPT)}…` : start;
}

function title({ name, text }: Unsaved): string {
  return name || excerpt(text) || words.untitled;
}

/** Texts of one name differ in their start, their length or their time. */
function details({ name, text, project }: Unsaved, when: string): HTMLElement {
  const parts = [name && excerpt(text), words.characters(text.length), words.projects[project], when];
  return element("span", { className: "faint" }, parts.filter(Boolean).join(" · "));
}

export interface TextsEvents {
  open(document: Document): void;
  resume(text: Unsaved): void;
  /** Puts it into the bin, or takes it out. */
  bin(document: Document): void;
  emptied(): void;
}

export class Texts extends Dialog {
  constructor(
    private readonly draft: Draft,
    private readonly events: TextsEvents,
  ) {
    super(words.myTexts);
  }

  list(): void {
    const all = documents.all();
    const [kept, deleted] = [all.filter((one) => !one.deleted), all.filter((one) => one.deleted)];
    const rows = [
      ...this.draft.leftOver.map((one) => this.unsavedRow(one)),
      ...kept.map((one) => this.row(one)),
    ];
    const empty = () => {
      if (confirm(words.emptyBinQuestion)) documents.emptyBin();
      this.events.emptied();
    };
    this.fill(
      rows.length === 0 && paragraph(words.noTexts, "faint"),
      element("ul", { className: "texts" }, ...rows),
      deleted.length > 0 &&
        box("toolbar", element("h4", {}, words.bin), singleButton(words.emptyBin, empty, "link")),
      element("ul", { className: "bin" }, ...deleted.map((one) => this.row(one))),
    );
  }

  private opener(text: Unsaved, open: () => void): Child {
    const action = () => {
      this.close();
      open();
    };
    return button(title(text), action, "title link");
  }

  private unsavedRow(text: Unsaved): HTMLElement {
    return element(
      "li",
      {},
      this.opener(text, () => this.events.resume(text)),
      details(text, words.onlyInTab),
    );
  }

  private row(document: Document): HTMLElement {
    const when = new Date(document.saved).toLocaleString(language, {
      dateStyle: "short",
      timeStyle: "medium",
    });
    return element(
      "li",
      { ariaCurrent: document.id === this.draft.id ? "true" : null },
      document.deleted
        ? element("span", { className: "title" }, title(document))
        : this.opener(document, () => this.events.open(document)),
      details(document, when),
      singleButton(document.deleted ? words.undoDelete : words.delete, () => this.events.bin(document)),
    );
  }
}
