/** The rulebook. */

import type { Rule } from "interpreter";
import { Basis } from "../basis";
import { box, button, element, fill, paragraph, prose, type Child } from "../dom";
import { words } from "../words";
import { advice, badge } from "./report";
import type { Workbench } from "./view";

export class RulesView {
  private readonly search = element("input", {
    type: "search",
    placeholder: words.search,
    ariaLabel: words.search,
  });
  private readonly onlyProject = element("input", { type: "checkbox" });
  private readonly count = element("span", { className: "faint", role: "status" });
  private readonly list = box("scroll");
  private readonly back = box("");
  private readonly basis = new Basis(
    () => [this.search.value, this.onlyProject.checked && this.bench.project],
    () => void this.refresh(),
  );
  readonly element = box(
    "view wide",
    box(
      "toolbar",
      this.back,
      this.search,
      element("label", {}, this.onlyProject, " ", words.onlyProject),
      this.count,
    ),
    this.list,
  );

  constructor(private readonly bench: Workbench) {
    this.search.oninput = this.onlyProject.onchange = () => this.refresh();
  }

  appear(): void {
    fill(this.back);
    if (!this.basis.isCurrent) void this.refresh();
  }

  private async refresh(): Promise<void> {
    const isWanted = this.basis.take();
    const inProject = (rule: Rule) => !this.onlyProject.checked || rule.projects.includes(this.bench.project);
    const query = this.search.value;
    const [all, found] = await Promise.all([
      this.bench.rules,
      query.trim() ? this.bench.quick.call("search", query) : null,
    ]);
    if (!isWanted()) return;
    // A search has the main rules first, so it is not listed by topic.
    const ofEvidence = all.filter((rule) => query.trim() === words.evidence[rule.evidence]);
    const ranked = found?.flatMap((id) => all.find((rule) => rule.id === id) ?? []);
    const matching = ofEvidence.length > 0 ? ofEvidence : (ranked ?? all);
    const rules = matching.filter(inProject);
    const entries = rules.flatMap((rule, index): Child[] => [
      !found && rule.topic !== rules[index - 1]?.topic && element("h3", {}, rule.topic),
      this.entry(rule),
    ]);
    const hidden = found ? matching.length - rules.length : 0;
    fill(this.count, words.ruleCount(rules.length));
    fill(
      this.list,
      hidden > 0 && paragraph(words.hiddenRules(hidden), "hint"),
      ...entries,
      matching.length === 0 && paragraph(words.noRules, "hint"),
    );
  }

  /** `back` leads to where the link was. */
  async open(id: string, back: () => void): Promise<void> {
    fill(this.back, button(words.back, back));
    this.search.value = "";
    this.onlyProject.checked = false;
    await this.refresh();
    const entry = document.getElementById(`rule-${id}`);
    entry?.setAttribute("open", "");
    entry?.querySelector("summary")?.focus();
    entry?.scrollIntoView({ block: "start" });
  }

  private entry(rule: Rule): HTMLElement {
    const { project, input, output } = rule.example;
    // Without a test number, an example that starts with a number would lose it.
    const text = output.startsWith("Welcome") ? input : `1\n${input}`;
    const sample = (title: string, shown: string) =>
      box("", element("h4", {}, title), element("pre", {}, shown.trimEnd()));
    return element(
      "details",
      { className: "rule", id: `rule-${rule.id}` },
      element(
        "summary",
        {},
        element("code", { className: "id" }, rule.id),
        element("span", {}, ...prose(rule.statement)),
        badge(rule),
      ),
      ...advice(rule),
      paragraph(
        `${rule.sureness} · ${rule.projects.map((name) => words.projects[name]).join(", ")}`,
        "faint",
      ),
      box("pair", sample(words.inputField, input), sample(words.answer, output)),
      box(
        "toolbar",
        button(words.runExample, () => this.bench.runExample({ project, text })),
      ),
    );
  }
}
