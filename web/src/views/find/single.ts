/** The forms for one test: the grader's report, and a test of the user's own. */

import type { Graded } from "interpreter";
import { Basis } from "../../basis";
import { box, button, fill, paragraph } from "../../dom";
import { words } from "../../words";
import type { Workbench } from "../view";
import { Outcome, howToRun, judgeButton, type Form } from "./outcome";
import type { Pasted } from "./pasted";

async function tell(outcome: Outcome, graded: Graded | undefined): Promise<void> {
  if (graded?.kind === "unusable") outcome.show(paragraph(words.defects[graded.defect], "hint"));
  if (graded?.kind === "judged") await outcome.tell(graded.verdict);
  if (graded) outcome.element.scrollIntoView({ block: graded.kind === "judged" ? "start" : "nearest" });
}

export class OwnTestForm implements Form {
  private readonly outcome;
  readonly element;

  constructor(
    private readonly bench: Workbench,
    private readonly pasted: Pasted,
  ) {
    const { input, output } = pasted.fields;
    this.outcome = new Outcome(bench, () => [bench.project, input.area.value, output.area.value]);
    this.element = box(
      "",
      paragraph(words.outputHint),
      box("pair", input.element, output.element),
      judgeButton(() => this.judge()),
      this.outcome.element,
    );
  }

  appear(): void {
    if (this.pasted.judged === "output" && !this.outcome.basis.isCurrent) void this.judge();
  }

  private async judge(): Promise<void> {
    const { input, output } = this.pasted.fields;
    const graded = await this.outcome.wait((engine) =>
      engine.call("gradeOutput", this.bench.project, input.area.value, output.area.value),
    );
    if (graded?.kind === "judged") this.pasted.markJudged("output");
    await tell(this.outcome, graded);
  }
}

export class ReportForm implements Form {
  /** It asks for the output, if the report lacks that. */
  private readonly request = box("");
  private readonly ofReport = new Basis(
    () => [this.pasted.fields.report.area.value],
    () => {
      this.ofReport.drop();
      fill(this.request);
    },
  );
  private readonly outcome;
  readonly element;

  constructor(
    bench: Workbench,
    private readonly pasted: Pasted,
    private readonly goToTests: () => void,
  ) {
    const { report, reportOutput } = pasted.fields;
    this.outcome = new Outcome(bench, () => [report.area.value, reportOutput.area.value]);
    this.element = box(
      "",
      paragraph(words.reportHint),
      report.element,
      this.request,
      judgeButton(() => this.judge()),
      this.outcome.element,
    );
  }

  appear(): void {
    if (this.pasted.judged === "report" && !this.outcome.basis.isCurrent) void this.judge();
  }

  private async judge(): Promise<void> {
    const { report, reportOutput } = this.pasted.fields;
    const output = this.ofReport.isCurrent ? reportOutput.area.value : undefined;
    const graded = await this.outcome.wait((engine) => engine.call("gradeReport", report.area.value, output));
    if (graded?.kind === "hidden") {
      this.outcome.show(box("hint", paragraph(words.hiddenReport), button(words.goToTests, this.goToTests)));
    } else if (graded?.kind === "no-output") {
      this.ask(graded.input);
      // After a reload, the output that it asks for is there already.
      if (this.pasted.judged === "report") await this.judge();
    } else {
      if (graded?.kind === "judged") this.pasted.markJudged("report");
      await tell(this.outcome, graded);
    }
  }

  private ask(input: string): void {
    const { reportOutput } = this.pasted.fields;
    if ((this.pasted.reportInput ?? input) !== input) reportOutput.area.value = "";
    this.pasted.reportInput = input;
    this.pasted.save();
    this.ofReport.take();
    fill(
      this.request,
      paragraph(words.noOutput, "hint"),
      ...howToRun("test", input, words.saveReportInput),
      reportOutput.element,
    );
    this.request.scrollIntoView({ block: "start" });
  }
}
