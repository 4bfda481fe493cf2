/** Finds the bugs of a student's interpreter from what it has written. There is a form for each way to give that. */

import { box, fill, switcher } from "../dom";
import { words } from "../words";
import { OwnTestForm, ReportForm } from "./find/single";
import { Pasted, type Way } from "./find/pasted";
import { PracticeForm } from "./find/practice";
import { TestsForm } from "./find/tests";
import type { Form } from "./find/outcome";
import type { Workbench } from "./view";

export class FindView {
  private readonly scroll = box("scroll");
  private readonly ways = switcher(words.ways, (way) => this.show(way));
  private readonly pasted;
  private readonly forms: Record<Way, Form>;
  readonly element = box("view wide", box("toolbar", this.ways.bar), this.scroll);

  constructor(bench: Workbench) {
    this.pasted = new Pasted(bench);
    this.forms = {
      tests: new TestsForm(bench),
      report: new ReportForm(bench, this.pasted, () => this.ways.choose("practice")),
      output: new OwnTestForm(bench, this.pasted),
      practice: new PracticeForm(bench, this.pasted),
    };
  }

  appear(): void {
    this.ways.choose(this.pasted.way);
  }

  private show(way: Way): void {
    if (way !== this.pasted.way) {
      this.pasted.way = way;
      this.pasted.save();
    }
    const form = this.forms[way];
    if (!form.element.isConnected) fill(this.scroll, form.element);
    form.appear?.();
  }
}
