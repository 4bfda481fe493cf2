/** Finds the bugs of a student's interpreter from text that the student pastes. */

import { box, button, element, fill, paragraph, switcher, type Child } from "../dom";
import { Engine } from "../engine";
import { acceptDrops, copy, openButton, save } from "../files";
import type { Verdict } from "../protocol";
import { words } from "../words";
import { verdict } from "./findings";
import { failure, type Workbench } from "./view";

type Way = keyof typeof words.ways;

export class FindView {
  private readonly engine = new Engine();
  private readonly form = box("form");
  private readonly results = element("div", { className: "results", ariaLive: "polite" });
  private readonly ways = switcher(words.ways, (way) => this.show(way));
  private readonly fields;
  private way: Way = "report";
  /** The rules that the practice input leaves out. */
  private skipped: string[] = [];
  readonly element = box("view wide", box("toolbar", this.ways.bar), box("scroll", this.form, this.results));

  constructor(private readonly bench: Workbench) {
    this.fields = {
      report: this.field(words.reportField),
      input: this.field(words.inputField),
      output: this.field(words.outputField),
      practice: this.field(words.outputField),
    };
    this.ways.choose(this.way);
  }

  /** The project has changed, so earlier results no longer hold. */
  refresh(): void {
    this.skipped = [];
    this.show(this.way);
  }

  private field(label: string) {
    const area = element("textarea", {
      rows: 9,
      spellcheck: false,
      ariaLabel: label,
      placeholder: words.pasteOrDrop,
    });
    const receive = (text: string) => (area.value = text);
    acceptDrops(area, this.bench.quick, receive);
    return {
      area,
      element: box(
        "field",
        box("toolbar", element("h4", {}, label), openButton(words.open, this.bench.quick, receive)),
        area,
      ),
    };
  }

  private show(way: Way): void {
    this.way = way;
    this.engine.stop();
    fill(this.results);
    fill(
      this.form,
      ...this[way](),
      box(
        "toolbar",
        button(words.find, () => this.judge(), "primary"),
      ),
    );
  }

  private report(): Child[] {
    return [paragraph(words.reportHint), this.fields.report.element];
  }

  private output(): Child[] {
    return [
      paragraph(words.outputHint(words.projects[this.bench.project])),
      box("pair", this.fields.input.element, this.fields.output.element),
    ];
  }

  private practice(): Child[] {
    const input = () => this.bench.quick.call("practiceInput", this.bench.project, this.skipped);
    return [
      paragraph(words.practiceHint(words.projects[this.bench.project])),
      this.skipped.length > 0 && paragraph(words.leftOut(this.skipped.join(", ")), "faint"),
      box(
        "toolbar",
        button(words.savePractice, async () => save("practice.in", await input())),
        button(words.copyPractice, async () => copy(await input())),
        this.skipped.length > 0 && button(words.everyRule, () => this.refresh()),
      ),
      this.fields.practice.element,
    ];
  }

  private ask(): Promise<Verdict | null> {
    const {
      engine,
      bench: { project },
      fields: { report, input, output, practice },
    } = this;
    switch (this.way) {
      case "report":
        return engine.call("gradeReport", report.area.value);
      case "output":
        return engine.call("gradeOutput", project, input.area.value, output.area.value);
      case "practice":
        return engine.call("gradePractice", project, this.skipped, practice.area.value);
    }
  }

  private async judge(): Promise<void> {
    this.engine.stop();
    const waiting = box(
      "toolbar",
      paragraph(words.running, "faint"),
      button(words.stop, () => this.engine.stop()),
    );
    fill(this.results, waiting);
    const [result, rules] = await Promise.all([this.ask().catch(failure), this.bench.rules]);
    if (waiting.parentNode !== this.results) return;
    if (result === null || typeof result === "string") {
      fill(this.results, paragraph(result ?? words.noReport, "error"));
      return;
    }
    const broken = result.findings.flatMap(({ rule }) => rule ?? []);
    const skip = () => {
      this.skipped = [...this.skipped, ...broken];
      this.fields.practice.area.value = "";
      this.show("practice");
    };
    fill(
      this.results,
      ...verdict(result, rules, this.bench.showRule),
      this.way === "practice" && broken.length > 0 && button(words.skipThese, skip),
    );
    this.results.scrollIntoView({ block: "start" });
  }
}
