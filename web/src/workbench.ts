/** The page: its header, the editor, and one view at a time. */

import { box, button, element, fill, select, switcher } from "./dom";
import { Editor } from "./editor";
import { Engine } from "./engine";
import { EXAMPLES } from "./examples";
import { acceptDrops, copy, openButton } from "./files";
import { notice, notify } from "./notice";
import { PROJECTS, type Project } from "./protocol";
import { fromFragment, loadDraft, saveDraft, toFragment, type Program } from "./stored";
import { FindView } from "./views/find";
import { InsideView } from "./views/inside";
import { RulesView } from "./views/rules";
import { RunView } from "./views/run";
import type { Workbench } from "./views/view";
import { LANGUAGES, language, switchTo, words } from "./words";

type Tab = keyof typeof words.tabs;

export class Page implements Workbench {
  readonly quick = new Engine();
  readonly rules = this.quick.call("rules");
  readonly editor: Editor;
  project: Project;
  private tab: Tab = "run";
  /** The user's own text, while another has its place. */
  private replaced?: Program;
  /** The text that was last put into the editor from elsewhere. */
  private borrowed?: string;
  private warnedOfStorage = false;
  private readonly main = element("main");
  private readonly views;
  private readonly source;
  private readonly tabs = switcher(words.tabs, (tab) => this.show(tab));
  private readonly restore = button(words.restore, () => this.restoreOwn());
  private readonly picker = select(
    words.project,
    PROJECTS.map((name) => [name, words.projects[name]] as const),
    (project) => this.choose(project),
  );

  constructor() {
    const draft = loadDraft();
    const { project, text } = draft ?? EXAMPLES.start;
    this.project = this.picker.value = project;
    this.replaced = draft?.replaced;
    this.borrowed = !draft || draft.borrowed ? text : undefined;
    this.editor = new Editor(text, {
      project: () => this.project,
      changed: () => this.changed(),
      moved: () => this.tab === "inside" && this.views.inside.follow(),
      run: () => this.run(),
      showRule: this.showRule,
    });
    this.views = {
      run: new RunView(this),
      inside: new InsideView(this),
      find: new FindView(this),
      rules: new RulesView(this),
    };
    this.source = box("source", this.toolbar(), this.editor.view.dom);
    this.restore.hidden = !this.replaced;
    acceptDrops(this.source, this.quick, (text) => this.load({ project: this.project, text }));
  }

  start(): void {
    const languages = select(words.language, LANGUAGES, (chosen) =>
      switchTo(chosen, this.warnedOfStorage ? toFragment(this.program) : ""),
    );
    document.documentElement.lang = languages.value = language;
    const header = element(
      "header",
      {},
      element("h1", {}, "OurScheme"),
      element("nav", {}, this.tabs.bar),
      box("toolbar", this.picker, languages),
    );
    fill(document.body, header, this.main, notice);
    this.tabs.choose("run");
    this.editor.refresh();
    addEventListener("hashchange", () => this.followLink());
    this.followLink();
  }

  readonly showRule = (id: string): void => {
    this.tabs.choose("rules");
    void this.views.rules.open(id);
  };

  readonly runExample = (program: Program): void => {
    this.load(program);
    this.run();
  };

  private toolbar(): HTMLElement {
    type Name = keyof typeof EXAMPLES;
    const examples = select<Name | "">(
      words.examplesTitle,
      [["", words.examplesTitle], ...(Object.entries(words.examples) as [Name, string][])],
      (name) => {
        if (name) this.load(EXAMPLES[name]);
        examples.value = "";
      },
    );
    const open = openButton(words.open, this.quick, (text) => this.load({ project: this.project, text }));
    const link = button(words.copyLink, () =>
      copy(location.href.replace(/[?#].*/, "") + toFragment(this.program)),
    );
    return box("toolbar", examples, open, link, this.restore);
  }

  private get program(): Program {
    return { project: this.project, text: this.editor.text };
  }

  private run(): void {
    if (this.tab !== "run") this.tabs.choose("run");
    void this.views.run.run();
  }

  private show(tab: Tab): void {
    this.tab = tab;
    const hasEditor = tab === "run" || tab === "inside";
    this.main.className = hasEditor ? "split" : "";
    fill(this.main, hasEditor && this.source, this.views[tab].element);
    this.editor.mark();
    if (tab === "inside" || tab === "rules") void this.views[tab].refresh();
  }

  private choose(project: Project): void {
    this.project = this.picker.value = project;
    this.editor.refresh();
    this.views.find.refresh();
    if (this.tab === "rules") void this.views.rules.refresh();
    this.changed();
  }

  private changed(): void {
    if (this.tab === "inside") this.views.inside.refresh();
    if (
      !saveDraft({
        ...this.program,
        replaced: this.replaced,
        borrowed: this.editor.text === this.borrowed,
      }) &&
      !this.warnedOfStorage
    ) {
      this.warnedOfStorage = true;
      notify(words.notStored);
    }
  }

  /** Puts another text into the editor, and keeps the user's own. */
  private load({ project, text }: Program): void {
    const own = this.program;
    if (own.text !== this.borrowed && own.text !== text && own.text.trim()) this.replaced = own;
    this.restore.hidden = !this.replaced;
    this.editor.text = text;
    this.borrowed = this.editor.text;
    this.choose(project);
  }

  private restoreOwn(): void {
    const own = this.replaced;
    this.replaced = undefined;
    if (own) this.load(own);
    this.borrowed = undefined;
    this.changed();
  }

  /** A link's program is shown, and never run unasked. */
  private followLink(): void {
    if (!location.hash) return;
    const program = fromFragment(location.hash);
    if (!program) {
      notify(words.badLink, " ");
      return;
    }
    // A reload must bring back the edits, not the link.
    history.replaceState(null, "", location.href.replace(/#.*/, ""));
    this.tabs.choose("run");
    this.load(program);
  }
}
