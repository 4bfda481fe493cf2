/** The dialogue for a hidden test: an input to run, its output, and another round if the program stopped. */

import type { Dialogue, Refusal } from "interpreter";
import { box, button, element, fill, paragraph } from "../../dom";
import { save } from "../../files";
import { words } from "../../words";
import type { Workbench } from "../view";
import { Outcome, howToRun, judgeButton, type Form } from "./outcome";
import type { Pasted } from "./pasted";

export class PracticeForm implements Form {
  /** These two are never made again, so they keep the focus. */
  private readonly picker = element("select", { ariaLabel: words.whichProblem });
  private readonly startOver = button(words.startOver, () => {
    this.pasted.outputs = [];
    this.pasted.save();
    void this.converse();
  });
  private readonly round = box("");
  private readonly refused;
  private readonly outcome;
  readonly element;

  constructor(
    private readonly bench: Workbench,
    private readonly pasted: Pasted,
  ) {
    const { area, element: field } = pasted.fields.practice;
    const again = () => {
      fill(this.round);
      this.appear();
    };
    this.outcome = new Outcome(bench, () => [bench.project, pasted.problem], again);
    this.refused = new Outcome(bench, () => [bench.project, pasted.problem, area.value]);
    this.picker.onchange = () => {
      pasted.problem = Number(this.picker.value);
      pasted.save();
    };
    this.element = box(
      "",
      paragraph(words.practiceHint),
      box("toolbar", this.picker, this.startOver),
      this.round,
      field,
      this.refused.element,
      judgeButton(() => this.converse(area.value)),
      this.outcome.element,
    );
  }

  appear(): void {
    if (this.element.isConnected && !this.outcome.basis.isCurrent) void this.converse();
  }

  /** Shows the dialogue after its rounds so far, and a new output. */
  private async converse(output?: string): Promise<void> {
    const { pasted, bench } = this;
    const dialogue = await this.outcome.wait((engine) =>
      engine.call("practice", bench.project, pasted.problem, pasted.outputs, output),
    );
    if (!dialogue) return;
    const isTaken = output !== undefined && !dialogue.refusal;
    if (isTaken) {
      [pasted.outputs, pasted.fields.practice.area.value] = [dialogue.outputs, ""];
      pasted.save();
    }
    this.draw(dialogue);
    this.refused.basis.take();
    this.refused.show(dialogue.refusal && output !== undefined && this.refusal(dialogue.refusal));
    await this.outcome.tell(dialogue.verdict);
    if (isTaken) (dialogue.input ? this.element : this.outcome.element).scrollIntoView({ block: "start" });
  }

  private draw({ problems, rounds, stoppedAt, firstInput, input }: Dialogue): void {
    const options = Array.from(
      { length: problems + 1 },
      (_, number) => new Option(words.problem(number), String(number)),
    );
    if (this.picker.length !== options.length) fill(this.picker, ...options);
    this.picker.value = String(this.pasted.problem > problems ? 0 : this.pasted.problem);
    const last = rounds.at(-1);
    [this.picker.hidden, this.startOver.hidden] = [problems === 0, !last];
    fill(
      this.round,
      last && !input && paragraph(words.noMoreRounds),
      last &&
        input &&
        box("hint", paragraph(words.afterRound[last]), last === "stopped" && element("pre", {}, stoppedAt)),
      input && element("h3", {}, words.round(rounds.length + 1)),
      ...(input ? howToRun("practice", input, words.savePractice) : []),
      last &&
        firstInput &&
        box(
          "toolbar",
          paragraph(words.afterFix),
          button(words.saveFirstInput, () => save("practice.in", firstInput)),
        ),
    );
  }

  private refusal(refusal: Refusal): HTMLElement {
    if (refusal.kind === "no-answers") return paragraph(words.noAnswers, "hint");
    if (refusal.kind === "unusable") return paragraph(words.defects[refusal.defect], "hint");
    const { project, problem, round } = refusal;
    const name = `${words.projects[project]} · ${words.problem(problem)}`;
    const isOther = project !== this.bench.project || problem !== this.pasted.problem;
    const follow = () => {
      this.pasted.problem = problem;
      this.bench.choose(project);
      this.pasted.save();
    };
    return box(
      "hint",
      paragraph(words.otherInput(name, round)),
      isOther && button(words.switchTo(name), follow),
    );
  }
}
