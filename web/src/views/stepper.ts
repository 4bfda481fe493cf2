/** Goes forward and back through the steps of one evaluation. */

import { box, button, element, fill, paragraph, prose } from "../dom";
import type { Step, Trace } from "../protocol";
import { words } from "../words";
import { ruleLink } from "./report";
import type { Workbench } from "./view";

/** The most expressions in progress that are listed. */
const DEEPEST = 12;

/** The expressions in progress at the last of `steps`, outermost first. */
function inProgress(steps: Step[]): string[] {
  const open: string[] = [];
  for (const { depth, code } of steps) open.splice(depth, open.length, code);
  return open;
}

export function stepper({ steps, gaps, answer }: Trace, { editor, showRule }: Workbench): HTMLElement {
  const last = steps.length - 1;
  const slider = element("input", {
    type: "range",
    min: "0",
    max: String(last),
    value: "0",
    ariaLabel: words.step,
  });
  const counter = element("span", { className: "faint" });
  const sentence = element("p", { role: "status" });
  const details = box("");

  function show(wanted: number): void {
    const index = Math.max(0, Math.min(wanted, last));
    const step = steps[index];
    if (!step) return;
    slider.valueAsNumber = index;
    editor.mark(step);
    fill(counter, `${index + 1} / ${steps.length}`);
    sentence.className = `sentence is-${step.kind}`;
    fill(sentence, ...prose(step.sentence), " ", step.rule && ruleLink(step.rule, showRule));
    const locals = step.locals.map(([name, value]) =>
      element("li", {}, element("code", {}, `${name} = ${value}`)),
    );
    const open = inProgress(steps.slice(0, index + 1))
      .slice(-DEEPEST)
      .reverse();
    fill(
      details,
      element("h3", {}, words.locals),
      locals.length > 0
        ? element("ul", { className: "locals" }, ...locals)
        : paragraph(words.noLocals, "faint"),
      element("h3", {}, words.inProgress),
      element("ul", { className: "stack" }, ...open.map((code) => element("li", {}, code))),
      ...(index === last
        ? [
            ...gaps.map((gap) => paragraph(gap, "faint")),
            element("h3", {}, words.answer),
            element("pre", {}, answer),
          ]
        : []),
    );
  }

  slider.oninput = () => show(slider.valueAsNumber);
  show(0);
  const move = (by: number) => () => show(slider.valueAsNumber + by);
  return box(
    "stepper",
    box("toolbar", button(words.back, move(-1)), button(words.forward, move(1), "primary"), slider, counter),
    sentence,
    details,
  );
}
