/** All that the user has given to "Find my bug". Every release must open version 1. */

import type { TextFile } from "interpreter";
import { review } from "../../basis";
import { box, element } from "../../dom";
import { acceptDrops, openButton, type Opened, type Reading } from "../../files";
import { keep, recall, type Fields } from "../../storage";
import { words } from "../../words";
import type { Workbench } from "../view";

const KEY = "ourscheme.pasted";

export type Way = keyof typeof words.kinds | "tests";
type FieldName = "report" | "reportOutput" | "input" | "output";

export interface Field {
  area: HTMLTextAreaElement;
  element: HTMLElement;
}

export class Pasted {
  way: Way;
  /** The problem at which the grader stops, or 0. */
  problem: number;
  /** The input that the field `reportOutput` was asked for, if that is known. */
  reportInput?: string;
  /** The way whose fields have been judged, and have not changed since. */
  judged?: Way;
  /** The fields `rounds` and `practice`, in which earlier releases stored outputs. They are kept as they are. */
  private readonly earlier: Fields;
  readonly fields: Record<FieldName, Field>;

  constructor(private readonly bench: Workbench) {
    const stored = recall(KEY);
    this.way = (["report", "output"] as const).find((way) => way === (stored.way ?? "report")) ?? "tests";
    if (stored.judged === this.way) this.judged = this.way;
    this.problem = Number(stored.problem) || 0;
    if (typeof stored.reportInput === "string") this.reportInput = stored.reportInput;
    this.earlier = { rounds: stored.rounds, practice: stored.practice };
    this.fields = {
      report: this.field(words.reportField, stored.report),
      reportOutput: this.field(words.outputField, stored.reportOutput, { isOutput: true }),
      input: this.field(words.inputField, stored.input),
      output: this.field(words.outputField, stored.output, { isOutput: true }),
    };
  }

  get earlierOutputs(): TextFile[] {
    const rounds = Object.entries(Object(this.earlier.rounds) as Fields).flatMap(([key, outputs]) =>
      (Array.isArray(outputs) ? outputs : []).map((text, index) => ({
        name: `project-${key.replace("/", "-problem-")}-round-${index + 1}.out`,
        text: String(text),
      })),
    );
    const { practice: text } = this.earlier;
    return text && typeof text === "string" ? [...rounds, { name: "practice.out", text }] : rounds;
  }

  save(): void {
    const { way, problem, judged, reportInput, earlier } = this;
    const texts = Object.entries(this.fields).map(([name, { area }]) => [name, area.value] as const);
    this.bench.stored(
      keep(KEY, { ...earlier, way, problem, judged, reportInput, ...Object.fromEntries(texts) }),
    );
    review();
  }

  /** `way` has a verdict, or else no way has. */
  markJudged(way?: Way): void {
    this.judged = way;
    this.save();
  }

  private field(label: string, stored: unknown, reading: Reading = {}): Field {
    const area = element("textarea", {
      rows: 6,
      spellcheck: false,
      ariaLabel: label,
      placeholder: words.pasteOrDrop,
      value: typeof stored === "string" ? stored : "",
      oninput: () => this.markJudged(),
    });
    const receive = ([file]: Opened[]) => {
      area.value = file?.text ?? "";
      this.markJudged();
    };
    acceptDrops(area, this.bench.quick, receive, reading);
    const open = openButton(words.open, this.bench.quick, receive, reading);
    return { area, element: box("field", box("toolbar", element("h4", {}, label), open), area) };
  }
}
