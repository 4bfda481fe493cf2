/** What is wrong with a student's interpreter. */

import { box, button, element, paragraph, prose, type Child } from "../dom";
import type { Finding, Rule, Verdict } from "../protocol";
import { words } from "../words";
import { ruleLink } from "./report";
import type { Workbench } from "./view";

export function badge(rule: Rule): HTMLElement {
  return element(
    "span",
    { className: `badge is-${rule.evidence}`, title: rule.sureness },
    words.evidence[rule.evidence],
  );
}

export function advice(rule: Rule): Child[] {
  const line = (title: string, text: string) =>
    element("p", {}, element("strong", {}, title), " ", ...prose(text));
  return [line(words.check, rule.check), rule.others && line(words.others, rule.others)];
}

function output(title: string, lines: string[], wrong: number): HTMLElement {
  const shown = lines.map((line, index) =>
    element("div", { className: index === wrong ? "wrong" : "" }, line || " "),
  );
  return box(
    "",
    element("h4", {}, title),
    element("pre", {}, ...shown, lines.length <= wrong && box("faint", words.nothingMore)),
  );
}

function card(finding: Finding, rule: Rule | undefined, showRule: (id: string) => void): HTMLElement {
  const { title, input, remarks, expected, actual, wrong } = finding;
  return element(
    "li",
    { className: "card" },
    rule && box("toolbar", ruleLink(rule.id, showRule), badge(rule)),
    title !== rule?.id && paragraph(title, rule ? "faint" : "headline"),
    rule && paragraph(rule.statement, "headline"),
    ...(rule ? advice(rule) : []),
    ...remarks.map((remark) => paragraph(remark)),
    input &&
      box(
        "",
        element("h4", {}, input.line ? words.inputAt(input.line) : words.inputField),
        element("pre", {}, input.text),
      ),
    box("pair", output(words.expected, expected, wrong), output(words.actual, actual, wrong)),
  );
}

export function verdict(
  { passed, otherProject, notes, findings }: Verdict,
  rules: Rule[],
  { showRule, choose }: Workbench,
): Child[] {
  const cards = findings.map((finding) =>
    card(
      finding,
      rules.find(({ id }) => id === finding.rule),
      showRule,
    ),
  );
  const other = otherProject && words.projects[otherProject];
  return [
    other &&
      box(
        "hint",
        paragraph(words.otherProject(other)),
        button(words.switchTo(other), () => choose(otherProject)),
      ),
    (passed || cards.length > 0) && element("h3", {}, passed ? words.passed : words.found(cards.length)),
    ...notes.map((note) => paragraph(note, "faint")),
    element("ol", { className: "cards" }, ...cards),
  ];
}
