/** The report of one error, and the parts that show a rule. */

import type { Range, Report, Rule } from "interpreter";
import { box, button, element, paragraph, prose, type Child } from "../dom";
import { words } from "../words";

export function ruleLink(id: string, showRule: (id: string) => void): HTMLElement {
  return button(words.rule(id), () => showRule(id), "link");
}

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

export function reportCard(
  report: Report,
  mark: (range: Range) => void,
  showRule: (id: string) => void,
  calls = "",
): HTMLElement {
  const labels = report.labels.map((label) =>
    element(
      "li",
      {},
      button(`${label.place.line}:${label.place.column}`, () => mark(label.range), "link place"),
      " ",
      ...prose(label.text),
    ),
  );
  return box(
    "report",
    paragraph(report.headline, "headline"),
    element("ul", {}, ...labels),
    report.help && paragraph(report.help),
    report.note && paragraph(report.note, "faint"),
    calls && element("pre", { className: "faint" }, calls),
    box("rules", ...report.rules.map((id) => ruleLink(id, showRule))),
  );
}
