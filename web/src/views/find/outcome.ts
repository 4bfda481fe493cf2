/** What the forms of "Find my bug" share. */

import type { Verdict } from "interpreter";
import { Basis } from "../../basis";
import { box, button, element, fill, paragraph, type Child } from "../../dom";
import { Engine } from "../../engine";
import { copy, save } from "../../files";
import { words } from "../../words";
import { failure, type Workbench } from "../view";
import { verdict } from "./findings";

export interface Form {
  readonly element: HTMLElement;
  /** It has come into sight. */
  appear(): void;
}

/** The place for the result of a form. It is emptied when one of `inputs` changes, and then `again` is called. */
export class Outcome {
  readonly element = element("div", { className: "results", ariaLive: "polite" });
  readonly basis: Basis;
  private readonly engine = new Engine();

  constructor(
    private readonly bench: Workbench,
    inputs: () => readonly unknown[],
    again?: () => void,
  ) {
    this.basis = new Basis(inputs, () => {
      this.clear();
      again?.();
    });
  }

  clear(): void {
    this.basis.drop();
    this.engine.stop();
    this.show();
  }

  /** Shows that `work` is going on. Gives nothing if it failed, or if its result is no longer wanted. */
  async wait<Result extends object>(work: (engine: Engine) => Promise<Result>): Promise<Result | undefined> {
    const isWanted = this.basis.take();
    this.engine.stop();
    this.show(
      box(
        "toolbar",
        paragraph(words.running, "faint"),
        button(words.stop, () => this.engine.stop()),
      ),
    );
    const [result] = await Promise.all([work(this.engine).catch(failure), this.bench.rules]);
    if (!isWanted()) return undefined;
    this.show(typeof result === "string" && paragraph(result, "error"));
    return typeof result === "string" ? undefined : result;
  }

  show(...children: Child[]): void {
    fill(this.element, ...children);
  }

  async tell(result: Verdict | null, ...before: Child[]): Promise<void> {
    this.show(...before, ...(result ? verdict(result, await this.bench.rules, this.bench) : []));
  }
}

export function judgeButton(judge: () => unknown): HTMLElement {
  return box("toolbar", button(words.find, judge, "primary"));
}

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
