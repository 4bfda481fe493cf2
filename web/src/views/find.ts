/** Finds the bugs of a student's interpreter from what it has written, for a failing test or for our inputs. */

import { box, fill, switcher } from "../dom";
import { words } from "../words";
import type { Form } from "./find/outcome";
import { Pasted, type Way } from "./find/pasted";
import { OwnTestForm, ReportForm } from "./find/single";
import { TestsForm } from "./find/tests";
import type { Workbench } from "./view";

export class FindView {
  private readonly scroll = box("scroll");
  private readonly ways = switcher(words.ways, (way) => {
    if (way === "tests") this.show(way);
    else this.kinds.choose(this.kind);
  });
  /** Where a failing test is from. */
  private readonly kinds = switcher(words.kinds, (kind) => this.show((this.kind = kind)));
  private kind: keyof typeof words.kinds = "report";
  private readonly pasted;
  private readonly forms: Record<Way, Form>;
  readonly element = box("view wide", box("toolbar", this.ways.bar), this.scroll);

  constructor(bench: Workbench) {
    this.pasted = new Pasted(bench);
    if (this.pasted.way !== "tests") this.kind = this.pasted.way;
    this.forms = {
      report: new ReportForm(bench, this.pasted, () => this.ways.choose("tests")),
      output: new OwnTestForm(bench, this.pasted),
      tests: new TestsForm(bench, this.pasted),
    };
  }

  appear(): void {
    this.ways.choose(this.pasted.way === "tests" ? "tests" : "failing");
  }

  private show(way: Way): void {
    if (way !== this.pasted.way) {
      this.pasted.way = way;
      this.pasted.save();
    }
    const form = this.forms[way];
    if (!form.element.isConnected)
      fill(this.scroll, way !== "tests" && box("toolbar", this.kinds.bar), form.element);
    form.appear();
  }
}
