/** What is wrong with a student's interpreter. */

import type { Card, Difference, Rule, Verdict } from "interpreter";
import { box, button, element, paragraph, type Child } from "../../dom";
import { words } from "../../words";
import { advice, badge, ruleLink } from "../report";
import type { Workbench } from "../view";

/** The later ones are mostly consequences of these. */
const SHOWN_CARDS = 20;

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
      isFirst && element("span", { className: "badge is-first" }, words.firstDifference),
      rule && ruleLink(rule.id, bench.showRule),
      rule && badge(rule),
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
  const shown = cards.slice(0, SHOWN_CARDS).map((one, index) =>
    card(
      one,
      rules.find(({ id }) => id === one.rule),
      index === 0,
      bench,
    ),
  );
  const other = otherProject && words.projects[otherProject];
  return [
    other &&
      box(
        "hint",
        paragraph(words.otherProject(other)),
        button(words.switchTo(other), () => bench.choose(otherProject)),
      ),
    (passed || cards.length > 0) && element("h3", {}, passed ? words.passed : words.found(cards.length)),
    ...notes.map((note) => paragraph(note, "faint")),
    element("ol", { className: "cards" }, ...shown),
    cards.length > shown.length && paragraph(words.moreCards(cards.length - shown.length), "faint"),
    cards.length > 0 && paragraph(words.commandLine, "aside"),
  ];
}
