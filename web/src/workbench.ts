/** The page: its header, the editor, and one view at a time. */

import { box, button, element, fill, select, switcher } from "./dom";
import { Draft } from "./draft";
import { Editor } from "./editor";
import { Engine } from "./engine";
import { EXAMPLES } from "./examples";
import { acceptDrops, copy, openButton } from "./files";
import { fromFragment, toFragment, type Link } from "./link";
import { notice, notify } from "./notice";
import type { Program } from "./program";
import { PROJECTS, type Project } from "./protocol";
import { shelved } from "./shelf";
import { attempt } from "./storage";
import { FindView } from "./views/find";
import { InsideView } from "./views/inside";
import { RulesView } from "./views/rules";
import { RunView } from "./views/run";
import type { Workbench } from "./views/view";
import { LANGUAGES, language, switchTo, words } from "./words";

type Tab = keyof typeof words.tabs;

const OPEN_TAB = "ourscheme.tab";

export class Page implements Workbench {
  readonly quick = new Engine();
  readonly rules = this.quick.call("rules");
  readonly editor: Editor;
  project: Project;
  private tab: Tab = "run";
  private readonly draft = new Draft(EXAMPLES.start);
  private warnedOfStorage = false;
  private readonly main = element("main");
  private readonly views;
  private readonly source;
  private readonly tabs = switcher(words.tabs, (tab) => this.show(tab));
  private readonly restore = button(words.restore, () => this.goBack());
  private readonly texts = element("select", { className: "texts", ariaLabel: words.myTexts });
  private readonly picker = select(
    words.project,
    PROJECTS.map((name) => [name, words.projects[name]] as const),
    (project) => this.choose(project),
  );

  constructor() {
    const { project, text } = this.draft.program;
    this.project = this.picker.value = project;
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
    acceptDrops(this.source, this.quick, (text) => this.load({ project: this.project, text }));
  }

  start(): void {
    const languages = select(words.language, LANGUAGES, switchTo);
    document.documentElement.lang = languages.value = language;
    const header = element(
      "header",
      {},
      element("h1", {}, "OurScheme"),
      element("nav", {}, this.tabs.bar),
      box("toolbar", this.picker, languages),
    );
    fill(document.body, header, this.main, notice);
    const open = attempt(() => sessionStorage.getItem(OPEN_TAB));
    this.tabs.choose((Object.keys(words.tabs) as Tab[]).find((tab) => tab === open) ?? "run");
    this.editor.refresh();
    this.listTexts();
    addEventListener("storage", () => this.listTexts());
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
    return box("toolbar", examples, open, link, this.texts, this.restore);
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
    attempt(() => sessionStorage.setItem(OPEN_TAB, tab));
    const hasEditor = tab === "run" || tab === "inside";
    this.main.className = hasEditor ? "split" : "";
    fill(this.main, hasEditor && this.source, this.views[tab].element);
    this.editor.mark();
    if (tab !== "run") void this.views[tab].refresh();
  }

  readonly choose = (project: Project): void => {
    const isNew = project !== this.project;
    this.project = this.picker.value = project;
    this.editor.refresh();
    if (isNew) this.views.run.clear();
    if (this.tab === "find" || this.tab === "rules") void this.views[this.tab].refresh();
    this.changed();
  };

  readonly stored = (isKept: boolean): void => {
    if (!isKept && !this.warnedOfStorage) notify(words.notStored, " ");
    this.warnedOfStorage ||= !isKept;
  };

  private changed(): void {
    if (this.tab === "inside") this.views.inside.refresh();
    this.stored(this.draft.edit(this.program));
  }

  /** Offers the user's other texts, from this tab and from any other. */
  private listTexts(): void {
    const others = shelved().filter(({ text }) => text !== this.draft.program.text);
    const options = others.map(({ text, saved }) => {
      const when = new Date(saved).toLocaleString(language, { dateStyle: "short", timeStyle: "short" });
      return element("option", {}, `${text.trim().replace(/\s+/g, " ").slice(0, 40)} · ${when}`);
    });
    fill(this.texts, element("option", {}, words.myTexts), ...options);
    this.texts.onchange = () => {
      const chosen = others[this.texts.selectedIndex - 1];
      if (chosen) this.load({ project: chosen.project, text: chosen.text }, "own");
    };
    this.texts.hidden = others.length === 0;
    this.restore.hidden = !this.draft.canGoBack;
  }

  /** Puts another text into the editor, and keeps the user's own. */
  private load(program: Program, whose: "own" | "borrowed" = "borrowed"): void {
    this.draft.replace(program, whose);
    this.put(program);
  }

  private goBack(): void {
    const own = this.draft.goBack();
    if (own) this.put(own);
  }

  private put({ project, text }: Program): void {
    if (project !== this.project) notify(words.projectChanged(words.projects[project]), " ");
    this.editor.text = text;
    this.choose(project);
    this.views.run.clear();
    this.listTexts();
  }

  /** A link's program is shown, and never run unasked. */
  private followLink(): void {
    if (!location.hash) return;
    const link = fromFragment(location.hash);
    if (!link) {
      notify(words.badLink, " ");
      return;
    }
    // A reload must bring back the edits, not the link.
    history.replaceState(null, "", location.href.replace(/#.*/, ""));
    this.tabs.choose("run");
    this.load(link.program);
    void this.warnIfCut(link);
  }

  private async warnIfCut({ program: { project, text }, extent }: Link): Promise<void> {
    const reports = extent === "unknown" ? await this.quick.call("check", project, text) : [];
    if (extent === "cut") notify(words.cutLink, " ");
    else if (reports.some(({ rule }) => rule === "end-inside-expression")) notify(words.maybeCutLink, " ");
  }
}
