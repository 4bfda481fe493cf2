/** The page: its header, the editor, and one view at a time. */

import type { Project } from "interpreter";
import { review } from "./basis";
import { box, button, element, fill, select, switcher } from "./dom";
import type { Editor } from "./editor";
import { Engine } from "./engine";
import { UNTIL_CLOSED, notice, notify } from "./notice";
import { PROJECTS, type Program } from "./program";
import { Source } from "./source";
import { attempt, keep, recall } from "./storage";
import { FindView } from "./views/find";
import { InsideView } from "./views/inside";
import { RulesView } from "./views/rules";
import { RunView } from "./views/run";
import type { Workbench } from "./views/view";
import { language, otherLanguage, switchLanguage, words } from "./words";

type Tab = keyof typeof words.tabs;

const OPEN_TAB = "ourscheme.tab";
/** Says that the page was loaded again only for another language, while it showed answers. */
const RERUN = "ourscheme.rerun";

export class Page implements Workbench {
  readonly quick = new Engine();
  readonly rules = this.quick.call("rules");
  private tab: Tab = "run";
  private warnedOfStorage = false;
  private readonly main = element("main");
  private readonly source: Source;
  private readonly views;
  private readonly tabs = switcher(words.tabs, (tab) => this.show(tab));
  private readonly picker = select(
    words.project,
    PROJECTS.map((name) => [name, words.projects[name]] as const),
    (project) => this.choose(project),
  );
  /** For each view that was left, what puts its scroll bars back. */
  private readonly places = new Map<Tab, () => void>();
  /** The view from which a link led to a rule. */
  private origin?: Tab;

  constructor() {
    this.source = new Source(this, {
      changed: () => this.changed(),
      run: () => this.run(),
      reveal: () => this.tabs.choose("run"),
    });
    this.views = {
      run: new RunView(this),
      inside: new InsideView(this),
      find: new FindView(this),
      rules: new RulesView(this),
    };
  }

  get editor(): Editor {
    return this.source.editor;
  }

  get project(): Project {
    return this.source.project;
  }

  get opened(): object {
    return this.source.opened;
  }

  get fileName(): string {
    return this.source.fileName;
  }

  start(): void {
    document.documentElement.lang = language;
    const header = element(
      "header",
      {},
      element("h1", {}, "OurScheme"),
      element("nav", {}, this.tabs.bar),
      box(
        "toolbar",
        this.picker,
        button(otherLanguage, () => this.switchLanguage()),
      ),
    );
    fill(document.body, header, this.main, notice);
    const open = attempt(() => sessionStorage.getItem(OPEN_TAB));
    this.tabs.choose((Object.keys(words.tabs) as Tab[]).find((tab) => tab === open) ?? "run");
    this.editor.refresh();
    this.changed();
    addEventListener("hashchange", () => this.followLink());
    addEventListener("popstate", () => this.origin && this.tabs.choose(this.origin));
    if (recall(RERUN).isDue === true) void this.views.run.run();
    keep(RERUN, {}, "tab");
    this.followLink();
  }

  private switchLanguage(): void {
    keep(RERUN, { isDue: this.views.run.hasAnswers }, "tab");
    switchLanguage();
  }

  readonly showRule = (id: string): void => {
    const origin = this.tab;
    this.tabs.choose("rules");
    // So the browser's Back leads back.
    this.origin = origin;
    history.pushState(null, "");
    void this.views.rules.open(id, () => history.back());
  };

  readonly runExample = (program: Program): void => {
    this.source.borrow(program);
    this.run();
  };

  readonly choose = (project: Project): void => this.source.edit(project);

  readonly stored = (isKept: boolean): void => {
    if (!isKept && !this.warnedOfStorage) notify(words.notStored, UNTIL_CLOSED);
    this.warnedOfStorage ||= !isKept;
  };

  private run(): void {
    if (this.tab !== "run") this.tabs.choose("run");
    void this.views.run.run();
  }

  private show(tab: Tab): void {
    const scrollers = [document.documentElement, ...this.main.querySelectorAll(".scroll, .cm-scroller")];
    const tops = scrollers.map((scroller) => [scroller, scroller.scrollTop] as const);
    this.places.set(this.tab, () => tops.forEach(([scroller, top]) => (scroller.scrollTop = top)));
    [this.tab, this.origin] = [tab, undefined];
    attempt(() => sessionStorage.setItem(OPEN_TAB, tab));
    const hasEditor = tab === "run" || tab === "inside";
    this.main.className = hasEditor ? "split" : "";
    fill(this.main, hasEditor && this.source.element, this.views[tab].element);
    this.editor.mark();
    if (tab !== "run") this.views[tab].appear();
    this.places.get(tab)?.();
  }

  private changed(): void {
    this.picker.value = this.project;
    review();
  }

  private followLink(): void {
    // A reload must bring back the edits, not the link.
    if (this.source.follow(location.hash)) history.replaceState(null, "", location.href.replace(/#.*/, ""));
  }
}
