/** All that the user has given to "Find my bug". Every release must open version 1. */

import type { Project } from "interpreter";
import { review } from "../../basis";
import { box, element } from "../../dom";
import { acceptDrops, openButton, type Opened, type Reading } from "../../files";
import { PROJECTS } from "../../program";
import { keep, recall } from "../../storage";
import { words } from "../../words";
import type { Workbench } from "../view";

const KEY = "ourscheme.pasted";

export type Way = keyof typeof words.ways;
type FieldName = "report" | "reportOutput" | "input" | "output" | "practice";

export interface Field {
  area: HTMLTextAreaElement;
  element: HTMLElement;
}

export class Pasted {
  way: Way;
  /** 0 is every problem. */
  problem: number;
  /** The input that the field `reportOutput` was asked for, if that is known. */
  reportInput?: string;
  /** The outputs of the practice rounds so far, for each project and problem. */
  private readonly rounds: Partial<Record<`${Project}/${number}`, string[]>> = {};
  readonly fields: Record<FieldName, Field>;

  constructor(private readonly bench: Workbench) {
    const stored = recall(KEY);
    this.way = (Object.keys(words.ways) as Way[]).find((way) => way === stored.way) ?? "report";
    this.problem = Number(stored.problem) || 0;
    if (typeof stored.reportInput === "string") this.reportInput = stored.reportInput;
    for (const [key, outputs] of Object.entries(Object(stored.rounds) as object)) {
      const isKnown = PROJECTS.some((project) => key.startsWith(`${project}/`));
      if (isKnown && Array.isArray(outputs)) Object.assign(this.rounds, { [key]: outputs.map(String) });
    }
    this.fields = {
      report: this.field(words.reportField, stored.report),
      reportOutput: this.field(words.outputField, stored.reportOutput),
      input: this.field(words.inputField, stored.input),
      output: this.field(words.outputField, stored.output),
      practice: this.field(words.outputField, stored.practice, { onlyStart: true }),
    };
  }

  /** Those of the chosen project and problem. */
  get outputs(): string[] {
    return this.rounds[`${this.bench.project}/${this.problem}`] ?? [];
  }

  set outputs(outputs: string[]) {
    this.rounds[`${this.bench.project}/${this.problem}`] = outputs;
  }

  save(): void {
    const { way, problem, rounds, reportInput } = this;
    const texts = Object.entries(this.fields).map(([name, { area }]) => [name, area.value] as const);
    this.bench.stored(keep(KEY, { way, problem, rounds, reportInput, ...Object.fromEntries(texts) }));
    review();
  }

  private field(label: string, stored: unknown, reading: Reading = {}): Field {
    const area = element("textarea", {
      rows: 6,
      spellcheck: false,
      ariaLabel: label,
      placeholder: words.pasteOrDrop,
      value: typeof stored === "string" ? stored : "",
      oninput: () => this.save(),
    });
    const receive = ([file]: Opened[]) => {
      area.value = file?.text ?? "";
      this.save();
    };
    acceptDrops(area, this.bench.quick, receive, reading);
    const open = openButton(words.open, this.bench.quick, receive, reading);
    return { area, element: box("field", box("toolbar", element("h4", {}, label), open), area) };
  }
}
