/** Finds the bugs of a student's interpreter from text that the student pastes. */

import { box, button, element, fill, paragraph, switcher, type Child } from "../dom";
import { Engine } from "../engine";
import type { Verdict } from "../protocol";
import { words } from "../words";
import { verdict } from "./findings";
import { Pasted, type Way } from "./pasted";
import { PracticeForm, howToRun } from "./practice";
import { failure, type Workbench } from "./view";

export class FindView {
  private readonly engine = new Engine();
  private readonly form = box("form");
  private readonly results = element("div", { className: "results", ariaLive: "polite" });
  private readonly scroll = box("scroll", this.form, this.results);
  private readonly ways = switcher(words.ways, (way) => this.show(way));
  private readonly judgeButton = box(
    "toolbar",
    button(words.find, () => this.judge(), "primary"),
  );
  private readonly pasted;
  private readonly practice;
  /** The project that the results are for. */
  private shownFor?: string;
  readonly element = box("view wide", box("toolbar", this.ways.bar), this.scroll);

  constructor(private readonly bench: Workbench) {
    this.pasted = new Pasted(bench);
    this.practice = new PracticeForm(bench, this.pasted, () => this.show("practice"));
  }

  /** Results for another project no longer hold. */
  refresh(): void {
    if (this.shownFor !== `${this.bench.project}/${this.pasted.problem}`) this.ways.choose(this.pasted.way);
  }

  private show(way: Way): void {
    const { pasted } = this;
    if (way !== pasted.way) {
      pasted.way = way;
      pasted.save();
    }
    this.shownFor = `${this.bench.project}/${pasted.problem}`;
    this.engine.stop();
    fill(this.results);
    const { report, input, output } = pasted.fields;
    switch (way) {
      case "report":
        fill(this.form, paragraph(words.reportHint), report.element, this.judgeButton);
        break;
      case "output":
        fill(
          this.form,
          paragraph(words.outputHint(words.projects[this.bench.project])),
          box("pair", input.element, output.element),
          this.judgeButton,
        );
        break;
      case "practice":
        fill(this.form);
        void this.converse([]);
    }
  }

  /** Shows that `work` is going on. Gives null if it failed, or if its result is no longer wanted. */
  private async wait<Result extends object>(work: () => Promise<Result>): Promise<Result | null> {
    this.engine.stop();
    const waiting = box(
      "toolbar",
      paragraph(words.running, "faint"),
      button(words.stop, () => this.engine.stop()),
    );
    fill(this.results, waiting);
    const [result] = await Promise.all([work().catch(failure), this.bench.rules]);
    if (waiting.parentNode !== this.results) return null;
    fill(this.results, typeof result === "string" && paragraph(result, "error"));
    return typeof result === "string" ? null : result;
  }

  private async judge(): Promise<void> {
    const { input, output, practice } = this.pasted.fields;
    this.pasted.save();
    switch (this.pasted.way) {
      case "report":
        return this.judgeReport();
      case "output":
        await this.tell(
          await this.wait(() =>
            this.engine.call("gradeOutput", this.bench.project, input.area.value, output.area.value),
          ),
        );
        this.results.scrollIntoView({ block: "start" });
        return;
      case "practice":
        return this.converse([practice.area.value]);
    }
  }

  private async judgeReport(): Promise<void> {
    const { report, reportOutput } = this.pasted.fields;
    // An output that is not on the screen may be that of an earlier report.
    const output = reportOutput.element.isConnected ? reportOutput.area.value : "";
    const graded = await this.wait(() => this.engine.call("gradeReport", report.area.value, output));
    const say = (...children: Child[]) => fill(this.results, box("hint", ...children));
    switch (graded?.kind) {
      case "no-report":
        say(paragraph(words.noReport));
        break;
      case "hidden":
        say(
          paragraph(words.hiddenReport),
          button(words.goToPractice, () => this.ways.choose("practice")),
        );
        break;
      case "no-output": {
        const request = box(
          "",
          paragraph(words.noOutput, "hint"),
          ...howToRun("test", graded.input, words.saveReportInput),
        );
        fill(
          this.form,
          paragraph(words.reportHint),
          report.element,
          request,
          reportOutput.element,
          this.judgeButton,
        );
        request.scrollIntoView({ block: "start" });
        break;
      }
      case "verdict":
        await this.tell(graded);
        this.results.scrollIntoView({ block: "start" });
    }
  }

  /** Shows the dialogue after its rounds so far, and `more`. */
  private async converse(more: string[]): Promise<void> {
    const { pasted } = this;
    const outputs = [...pasted.outputs, ...more];
    const dialogue = await this.wait(() =>
      this.engine.call("practice", this.bench.project, pasted.problem, outputs),
    );
    if (!dialogue) return;
    // The rounds that another release has stored may not fit this one's inputs.
    pasted.outputs = outputs.slice(0, dialogue.rounds.length);
    const isTaken = more.length > 0 && dialogue.rounds.length === outputs.length;
    if (isTaken) pasted.fields.practice.area.value = "";
    if (isTaken) pasted.save();
    fill(this.form, ...this.practice.draw(dialogue, this.judgeButton));
    await this.tell(dialogue.verdict);
    if (isTaken) this.scroll.scrollTop = 0;
  }

  private async tell(result: Verdict | null): Promise<void> {
    if (result) fill(this.results, ...verdict(result, await this.bench.rules, this.bench));
  }
}
