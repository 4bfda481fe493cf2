/** "Test my program": the user runs our inputs with one command, and learns which problems pass and what to fix. */

import { strToU8, zipSync } from "fflate";
import type { Examined, Refused, TextFile } from "interpreter";
import { box, button, element, fill, paragraph, select, type Child } from "../../dom";
import { acceptDrops, openButton, save } from "../../files";
import { notify } from "../../notice";
import { words } from "../../words";
import type { Workbench } from "../view";
import { Outcome, type Form } from "./outcome";
import { keepOutputs, recallOutputs } from "./outputs";
import type { Pasted } from "./pasted";

const SIGNS = { passes: "✓", fails: "✗", open: "?" };
/** The most files that one sentence names. */
const NAMED = 6;

function named(names: string[]): string {
  return names.slice(0, NAMED).join(", ") + (names.length > NAMED ? words.andMore(names.length - NAMED) : "");
}

function refusals(refused: Refused[]): Child[] {
  const reason = ({ defect, answers }: Refused) =>
    [defect ? words.defects[defect] : words.noSuchTest, answers && words.answersTo(answers)].join(" ");
  const alike = (one: Refused, other: Refused) =>
    one.defect === other.defect && !one.answers === !other.answers;
  const firsts = refused.filter((one) => refused.find((other) => alike(one, other)) === one);
  return firsts.map((first) => {
    const names = refused.filter((one) => alike(one, first)).map(({ name }) => name);
    return paragraph(`${named(names)}: ${reason(first)}`, "hint");
  });
}

/** What an earlier release stored for its practice input. It can no longer be judged. */
function earlier(outputs: TextFile[]): Child {
  const entry = ({ name, text }: TextFile) => [
    box(
      "toolbar",
      button(words.saveFile(name), () => save(name, text)),
    ),
    element("pre", {}, text),
  ];
  const summary = element("summary", {}, words.earlierOutputs);
  return (
    outputs.length > 0 && element("details", { className: "earlier" }, summary, ...outputs.flatMap(entry))
  );
}

export class TestsForm implements Form {
  /** It is never made again, so it keeps the focus. */
  private readonly picker = select(words.whichProblem, [], (problem) => {
    this.pasted.problem = Number(problem);
    this.pasted.save();
  });
  private readonly choices;
  private readonly outcome;
  readonly element;

  constructor(
    private readonly bench: Workbench,
    private readonly pasted: Pasted,
  ) {
    this.outcome = new Outcome(
      bench,
      () => [bench.project, pasted.problem],
      () => this.appear(),
    );
    this.choices = box(
      "toolbar",
      this.picker,
      button(words.forgetOutputs, () => this.replace([])),
    );
    const [receive, reading] = [
      (files: TextFile[]) => this.receive(files),
      { multiple: true, isOutput: true },
    ];
    this.element = box(
      "",
      paragraph(words.testsHint),
      box(
        "toolbar",
        button(words.saveTests, () => this.saveTests()),
      ),
      paragraph(words.runTests),
      element("pre", { className: "command" }, 'cmd /c "for %f in (*.in) do .\\a.exe < %f > %~nf.out"'),
      paragraph(words.runTestsElsewhere, "faint"),
      box("toolbar", openButton(words.openOutputs, bench.quick, receive, reading)),
      this.choices,
      this.outcome.element,
      earlier(pasted.earlierOutputs),
    );
    acceptDrops(this.element, bench.quick, receive, reading);
  }

  appear(): void {
    if (this.element.isConnected && !this.outcome.basis.isCurrent) void this.judge();
  }

  private async saveTests(): Promise<void> {
    const { project, quick } = this.bench;
    const tests = await quick.call("practiceTests", project);
    const zip = zipSync(Object.fromEntries(tests.map(({ name, text }) => [name, strToU8(text)])));
    if (tests.length === 0) notify(words.noTests);
    else save(`project-${project}-tests.zip`, new Uint8Array(zip));
  }

  /** A new output takes the place of the old one for its input. */
  private async receive(files: TextFile[]): Promise<void> {
    const given = files.filter(({ name }) => !name.endsWith(".in"));
    const kept = recallOutputs(this.bench.project).filter((old) =>
      given.every(({ name }) => name !== old.name),
    );
    if (given.length === 0) notify(words.defects["input-as-output"]);
    await this.replace([...kept, ...given]);
    this.choices.scrollIntoView({ block: "start" });
  }

  private async replace(outputs: TextFile[]): Promise<void> {
    this.bench.stored(keepOutputs(this.bench.project, outputs));
    await this.judge();
  }

  private async judge(): Promise<void> {
    const [{ project }, { problem }] = [this.bench, this.pasted];
    const outputs = recallOutputs(project);
    this.choices.hidden = outputs.length === 0;
    if (outputs.length === 0) {
      this.outcome.clear();
      return;
    }
    const examined = await this.outcome.wait((engine) =>
      engine.call("gradeTests", project, problem, outputs),
    );
    if (!examined) return;
    const isOfTest = ({ name }: TextFile) => examined.refused.every((own) => own.name !== name || own.defect);
    if (!outputs.every(isOfTest)) keepOutputs(project, outputs.filter(isOfTest));
    this.offerProblems(examined.problems.length);
    if (examined.problems.length === 0) this.outcome.show(paragraph(words.noTests, "hint"));
    else await this.outcome.tell(examined.verdict, ...this.summary(examined));
  }

  private offerProblems(count: number): void {
    const options = Array.from(
      { length: count + 1 },
      (_, own) => new Option(words.problem(own), String(own)),
    );
    if (this.picker.length !== options.length) fill(this.picker, ...options);
    this.picker.value = String(this.pasted.problem > count ? 0 : this.pasted.problem);
    this.choices.hidden = count === 0;
  }

  private summary({ problems, refused, missing, verdict }: Examined): Child[] {
    const cells = problems.map((standing, index) =>
      element(
        "li",
        { className: `is-${standing}`, title: words.standings[standing] },
        element("b", {}, String(index + 1)),
        SIGNS[standing],
      ),
    );
    const count = (wanted: string) => problems.filter((one) => one === wanted).length;
    const isKnown = Boolean(verdict) || count("fails") > 0;
    return [
      ...refusals(refused),
      isKnown && element("h3", {}, words.problemsPass(count("passes"), problems.length, count("open"))),
      isKnown && element("ol", { className: "problems" }, ...cells),
      isKnown && missing.length > 0 && paragraph(words.missingOutputs(named(missing)), "faint"),
    ];
  }
}
