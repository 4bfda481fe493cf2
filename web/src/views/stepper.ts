/** Goes forward and back through the rewritings of one expression. */

import type { Call, Step, Trace } from "interpreter";
import { box, button, element, fill, paragraph, prose, type Child } from "../dom";
import { words } from "../words";
import { ruleLink } from "./report";
import type { Workbench } from "./view";

type Move = keyof typeof words.moves;

/** By their place on the keyboard, which an input method does not change. */
const KEYS: Record<Move, [code: string, label: string]> = {
  back: ["ArrowLeft", "←"],
  forward: ["ArrowRight", "→"],
  over: ["ArrowDown", "↓"],
  out: ["ArrowUp", "↑"],
  error: ["KeyE", "E"],
};

/** It outlives a stepper, so that the choice holds for the next expression. */
const showChecks = element("input", { type: "checkbox" });

function expression([before, part, after]: Step["before"], className: string): HTMLElement {
  return element("pre", { className }, before, element("mark", {}, part), after);
}

function call({ code, locals, result }: Call): HTMLElement {
  return element(
    "li",
    {},
    element("span", { className: code ? "code" : "faint" }, code ?? words.topLevel),
    box("locals", ...locals.map(([name, value]) => element("code", {}, `${name} = ${value}`))),
    result && element("span", { className: "result" }, words.returns(result)),
  );
}

function checks(step: Step): Child {
  const items = step.checks.map(([code, sentences]) =>
    element("li", {}, "✓ ", element("code", {}, code), " ", sentences.join(" ")),
  );
  return showChecks.checked && element("ul", { className: "checks faint" }, ...items);
}

export class Stepper {
  readonly element = element("div", { className: "stepper", tabIndex: 0 });
  private readonly slider = element("input", { type: "range", min: "0", ariaLabel: words.step });
  private readonly counter = element("span", { className: "faint counter" });
  private readonly sentence = element("div", { role: "status" });
  private readonly details = box("");
  private readonly buttons = (Object.keys(KEYS) as Move[]).map((move) => {
    const made = button(words.moves[move], () => this.move(move), move === "forward" ? "primary" : "");
    made.append(element("kbd", { ariaHidden: "true" }, KEYS[move][1]));
    return [move, made] as const;
  });
  private readonly result = box("");

  /** `index` is the step that it shows. */
  constructor(
    private readonly trace: Trace,
    private readonly bench: Workbench,
    public index: number,
  ) {
    this.slider.max = String(trace.steps.length - 1);
    this.slider.oninput = () => this.show(this.slider.valueAsNumber);
    showChecks.onchange = () => this.show(this.index);
    this.element.onkeydown = (event) => {
      const move = (Object.keys(KEYS) as Move[]).find((one) => KEYS[one][0] === event.code);
      // The slider and the check box have uses of their own for these keys.
      if (!move || event.target instanceof HTMLInputElement || event.ctrlKey || event.altKey || event.metaKey)
        return;
      event.preventDefault();
      this.move(move);
    };
    fill(
      this.element,
      box("toolbar", ...this.buttons.map(([, made]) => made)),
      box("toolbar", this.slider, this.counter, element("label", {}, showChecks, " ", words.showChecks)),
      this.sentence,
      this.details,
    );
    if (trace.answer) this.answer(element("pre", {}, trace.answer));
    this.show(index);
  }

  /** Sets what the last step shows as the session's answer. */
  answer(...children: Child[]): void {
    fill(this.result, element("h3", {}, words.answer), ...children);
  }

  /** Marks the code of its step in the editor. */
  mark(): void {
    this.bench.editor.mark(this.trace.steps[this.index]?.range);
  }

  /** The step that `move` leads to, if there is one. */
  private target(move: Move): number | undefined {
    const { steps } = this.trace;
    const [last, depth] = [steps.length - 1, steps[this.index]?.depth ?? 0];
    // A step that starts a call already lists that call.
    const inside = depth + Number(steps[this.index]?.startsCall);
    const next = (deepest: number) => {
      const found = steps.findIndex((step, index) => index > this.index && step.depth <= deepest);
      return found < 0 ? last : found;
    };
    const target = {
      back: Math.max(this.index - 1, 0),
      forward: next(Infinity),
      over: next(depth),
      out: inside > 0 ? next(inside - 1) : this.index,
      error: steps[last]?.after == null ? last : this.index,
    }[move];
    return target === this.index ? undefined : target;
  }

  private move(move: Move): void {
    this.show(this.target(move) ?? this.index);
    // A button that has become disabled would swallow the keys.
    this.element.focus({ preventScroll: true });
  }

  private show(index: number): void {
    const { steps, gaps } = this.trace;
    const step = steps[index];
    if (!step) return;
    this.index = this.slider.valueAsNumber = index;
    this.mark();
    for (const [move, made] of this.buttons) made.disabled = this.target(move) === undefined;
    fill(this.counter, `${index + 1} / ${steps.length}`);
    this.sentence.className = step.after ? "sentence" : "sentence is-fail";
    fill(
      this.sentence,
      ...prose(step.sentence),
      box("rules", ...step.rules.map((id) => ruleLink(id, this.bench.showRule))),
    );
    const ending = [...gaps.map((gap) => paragraph(gap, "hint")), this.result];
    fill(
      this.details,
      checks(step),
      box(
        "rewriting",
        expression(step.before, step.after ? "before" : "before failed"),
        step.after && box("faint arrow", "↓"),
        step.after && expression(step.after, "after"),
      ),
      ...(index === steps.length - 1 ? ending : []),
      step.calls.length > 0 && element("h3", {}, words.inProgress),
      element("ol", { className: "calls" }, ...step.calls.map(call)),
      step.moreCalls > 0 && paragraph(words.moreCalls(step.moreCalls), "faint"),
    );
  }
}
