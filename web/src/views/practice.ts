/** The dialogue for a hidden test: an input to run, its output, and another round if the program stopped. */

import { box, button, element, paragraph, select, type Child } from "../dom";
import { copy, save } from "../files";
import type { Dialogue, Stray } from "../protocol";
import { words } from "../words";
import type { Pasted } from "./pasted";
import type { Workbench } from "./view";

/** How to run a program on `name`.in, in words that PowerShell and `cmd` both take. */
export function howToRun(name: string, input: string, saveLabel: string): Child[] {
  return [
    box(
      "toolbar",
      button(saveLabel, () => save(`${name}.in`, input)),
      button(words.copyInput, () => copy(input)),
    ),
    paragraph(words.runIt),
    element("pre", { className: "command" }, `cmd /c ".\\a.exe < ${name}.in > ${name}.out"`),
    paragraph(words.runItElsewhere(name), "faint"),
  ];
}

export class PracticeForm {
  constructor(
    private readonly bench: Workbench,
    private readonly pasted: Pasted,
    private readonly refresh: () => void,
  ) {}

  draw({ problems, rounds, stoppedAt, stray, input }: Dialogue, judge: HTMLElement): Child[] {
    const last = rounds.at(-1);
    const startOver = () => this.change(() => (this.pasted.outputs = []));
    return [
      paragraph(words.practiceHint(words.projects[this.bench.project])),
      box(
        "toolbar",
        problems > 0 && this.problemPicker(problems),
        last && button(words.startOver, startOver),
      ),
      last && !input && paragraph(words.noMoreRounds),
      last &&
        input &&
        box("hint", paragraph(words.afterRound[last]), last === "stopped" && element("pre", {}, stoppedAt)),
      ...(input
        ? [
            element("h3", {}, words.round(rounds.length + 1)),
            ...howToRun("practice", input, words.savePractice),
            this.pasted.fields.practice.element,
            stray && this.refusal(stray),
            judge,
          ]
        : []),
    ];
  }

  private change(action: () => unknown): void {
    action();
    this.pasted.save();
    this.refresh();
  }

  private problemPicker(count: number): HTMLElement {
    const options = Array.from(
      { length: count + 1 },
      (_, number) => [String(number), words.problem(number)] as const,
    );
    const picker = select(words.whichProblem, options, (number) =>
      this.change(() => (this.pasted.problem = Number(number))),
    );
    picker.value = String(this.pasted.problem > count ? 0 : this.pasted.problem);
    return picker;
  }

  private refusal(stray: Stray): HTMLElement {
    if (stray.kind === "no-answers") return paragraph(words.noAnswers, "hint");
    const { project, problem, round } = stray;
    const name = `${words.projects[project]} · ${words.problem(problem)}`;
    const isOther = project !== this.bench.project || problem !== this.pasted.problem;
    const follow = () => {
      this.pasted.problem = problem;
      this.pasted.save();
      this.bench.choose(project);
    };
    return box(
      "hint",
      paragraph(words.otherInput(name, round)),
      isOther && button(words.switchTo(name), follow),
    );
  }
}
