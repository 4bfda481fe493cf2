/** The report of one error. */

import { box, button, element, paragraph, prose } from "../dom";
import type { Range, Report } from "../protocol";
import { words } from "../words";

export function ruleLink(id: string, showRule: (id: string) => void): HTMLElement {
  return button(words.rule(id), () => showRule(id), "link");
}

export function reportCard(
  report: Report,
  mark: (range: Range) => void,
  showRule: (id: string) => void,
): HTMLElement {
  const labels = report.labels.map((label) =>
    element(
      "li",
      {},
      button(`${label.line}:${label.column}`, () => mark(label), "link place"),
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
    report.calls && element("pre", { className: "faint" }, report.calls),
    report.rule && ruleLink(report.rule, showRule),
  );
}
