/** The practice tests: the user runs all of them with one command, and learns which problems pass. */

import { strToU8, zipSync } from "fflate";
import type { Examined, Project, TextFile } from "interpreter";
import { box, button, element, paragraph, type Child } from "../../dom";
import { acceptDrops, openButton, save } from "../../files";
import { notify } from "../../notice";
import { words } from "../../words";
import type { Workbench } from "../view";
import { Outcome, type Form } from "./outcome";

const SIGNS = { passes: "✓", fails: "✗", open: "?" };

export class TestsForm implements Form {
  /** They are not stored, since they are files that the user has, and could crowd out the user's texts. */
  private readonly outputs = new Map<Project, TextFile[]>();
  private readonly outcome;
  readonly element;

  constructor(private readonly bench: Workbench) {
    this.outcome = new Outcome(
      bench,
      () => [bench.project],
      () => this.appear(),
    );
    const [receive, reading] = [
      (files: TextFile[]) => this.receive(files),
      { multiple: true, onlyStart: true },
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
      this.outcome.element,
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

  /** A new output takes the place of the old one for its test. */
  private receive(files: TextFile[]): void {
    const { project } = this.bench;
    const given = files.filter(({ name }) => !name.endsWith(".in")).map(({ name, text }) => ({ name, text }));
    const kept = this.outputs.get(project)?.filter((old) => given.every(({ name }) => name !== old.name));
    if (given.length === 0) notify(words.defects["input-as-output"]);
    this.outputs.set(project, [...(kept ?? []), ...given]);
    void this.judge();
  }

  private async judge(): Promise<void> {
    const { project } = this.bench;
    const outputs = this.outputs.get(project) ?? [];
    if (outputs.length === 0) return;
    const examined = await this.outcome.wait((engine) => engine.call("gradeTests", project, outputs));
    if (!examined) return;
    const isOfTest = ({ name }: TextFile) =>
      examined.unusable.every(([own, defect]) => own !== name || defect);
    this.outputs.set(project, outputs.filter(isOfTest));
    await this.outcome.tell(examined.verdict, ...this.summary(examined));
    this.outcome.element.scrollIntoView({ block: "start" });
  }

  private summary({ problems, unusable }: Examined): Child[] {
    const cells = problems.map((standing, index) =>
      element(
        "li",
        { className: `is-${standing}`, title: words.standings[standing] },
        element("b", {}, String(index + 1)),
        SIGNS[standing],
      ),
    );
    const reasons = [...new Set(unusable.map(([, defect]) => defect))].map((defect) => {
      const names = unusable.filter(([, own]) => own === defect).map(([name]) => name);
      return paragraph(`${names.join(", ")}: ${defect ? words.defects[defect] : words.noSuchTest}`, "hint");
    });
    return [
      element(
        "h3",
        {},
        words.problemsPass(problems.filter((one) => one === "passes").length, problems.length),
      ),
      element("ol", { className: "problems" }, ...cells),
      problems.includes("open") && paragraph(words.openProblems, "faint"),
      ...reasons,
    ];
  }
}
