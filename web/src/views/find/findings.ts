/** What is wrong with a student's interpreter. */

import type { Card, Difference, Rule, Verdict } from "interpreter";
import { box, button, element, paragraph, type Child } from "../../dom";
import { words } from "../../words";
import { advice, badge, ruleLink } from "../report";
import type { Workbench } from "../view";

/** So many are shown at a time, since one fix may take the later ones away. */
const CARDS = 3;

function outputs({ expected, actual, wrong, line }: Difference): HTMLElement {
  const output = (title: string, lines: string[]) => {
    const shown = lines.map((text, index) =>
      element("div", { className: index === wrong ? "wrong" : "" }, text || " "),
    );
    const end = lines.length <= wrong && box("faint", lines.length === 0 ? words.missing : words.nothingMore);
    return box("", element("h4", {}, title), element("pre", {}, ...shown, end));
  };
  return box("pair", output(words.expectedAt(line), expected), output(words.actual, actual));
}

function card(
  { title, test, input, remarks, difference }: Card,
  rule: Rule | undefined,
  isFirst: boolean,
  bench: Workbench,
): HTMLElement {
  return element(
    "li",
    { className: "card" },
    box(
      "toolbar",
      isFirst && element("span", { className: "badge is-first" }, words.fixFirst),
      rule && ruleLink(rule.id, bench.showRule),
      rule && badge(rule),
      !input && test && element("span", { className: "faint" }, test),
    ),
    paragraph(title, "headline"),
    rule && paragraph(rule.statement),
    ...(rule ? advice(rule) : []),
    ...remarks.map((remark) => paragraph(remark)),
    input &&
      box(
        "",
        element("h4", {}, words.inputAt(test ?? words.inputField, input.line)),
        element("pre", {}, input.text),
      ),
    difference && outputs(difference),
  );
}

export function verdict(
  { passed, otherProject, notes, cards }: Verdict,
  rules: Rule[],
  bench: Workbench,
): Child[] {
  const all = cards.map((one, index) =>
    card(
      one,
      rules.find(({ id }) => id === one.rule),
      index === 0,
      bench,
    ),
  );
  const list = element("ol", { className: "cards" });
  const showMore = () => {
    list.append(...all.splice(0, CARDS));
    more.hidden = all.length === 0;
  };
  const more = box("toolbar", button(words.moreCards, showMore));
  showMore();
  const other = otherProject && words.projects[otherProject];
  return [
    other &&
      box(
        "hint",
        paragraph(words.otherProject(other)),
        button(words.switchTo(other), () => bench.choose(otherProject)),
      ),
    (passed || cards.length > 0) && element("h3", {}, passed ? words.passed : words.found),
    ...notes.map((note) => paragraph(note, "faint")),
    list,
    more,
    cards.length > 0 && paragraph(words.commandLine, "aside"),
  ];
}
