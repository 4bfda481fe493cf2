/** Runs the editor's text, and shows each answer beside its expression. */

import type { Answer, Opening, Progress, Range } from "interpreter";
import { Basis } from "../basis";
import { box, button, element, fill, paragraph } from "../dom";
import { Engine } from "../engine";
import { copy, save } from "../files";
import { words } from "../words";
import { reportCard } from "./report";
import { failure, type Workbench } from "./view";

/** Laying out more text than this takes a noticeable time. */
const SHOWN_TRANSCRIPT = 200_000;

/** The most characters that are shown of a form that was stopped, and of its output. */
const SHOWN_CODE = 400;
const SHOWN_OUTPUT = 20_000;

/** What a run has told so far. */
interface Told {
  text: string;
  opening?: Opening;
  transcript: string;
  /** The form that is being evaluated, and where its output starts in the transcript. */
  current?: { range: Range; start: number };
}

function abridged(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)} …` : text;
}

export class RunView {
  private readonly engine = new Engine();
  private readonly stopButton = button(words.stop, () => this.engine.stop());
  private readonly status = element("span", { className: "faint", role: "status" });
  private readonly answers = element("ol", { className: "answers" });
  private readonly ending = box("ending");
  private readonly old = paragraph(words.oldAnswers, "hint");
  /** A fieldset disables all of its buttons at once. */
  private readonly results = element("fieldset", {}, this.answers, this.ending);
  private readonly exports = element("fieldset", { className: "toolbar exports" });
  /** The answers go with another text or project, and an edit only makes them old. */
  private readonly ofText = new Basis(
    () => [this.bench.opened, this.bench.project],
    () => this.clear(),
  );
  private readonly ofEdit = new Basis(
    () => [this.bench.editor.text],
    (isCurrent) => this.markAs(isCurrent),
  );
  readonly element = box(
    "view",
    box(
      "toolbar",
      button(words.run, () => this.run(), "primary"),
      this.stopButton,
      this.status,
      this.exports,
    ),
    box("scroll", this.old, this.results),
  );

  constructor(private readonly bench: Workbench) {
    this.clear();
  }

  /** Whether it shows answers to the present text. */
  get hasAnswers(): boolean {
    return this.ofEdit.isCurrent && this.answers.childElementCount > 0;
  }

  async run(): Promise<void> {
    this.clear();
    fill(this.ending);
    this.ofEdit.take();
    const isWanted = this.ofText.take();
    const told: Told = { text: this.bench.editor.text, transcript: "" };
    this.engine.onProgress = (progress) => this.note(progress, told);
    fill(this.status, words.running);
    this.stopButton.disabled = false;
    const session = await this.engine.call("run", this.bench.project, told.text).catch(failure);
    if (!isWanted()) return;
    this.stopButton.disabled = true;
    fill(this.status, typeof session === "string" ? session : words.endings[session.ending]);
    if (typeof session === "string") this.breakOff(told);
    this.finish(told, typeof session === "string" ? 0 : session.unlisted);
  }

  private note(progress: Progress, told: Told): void {
    if (progress.kind === "opened") told.opening = progress.opening;
    else if (progress.kind === "started")
      told.current = { range: progress.range, start: told.transcript.length };
    else if (progress.kind === "printed") told.transcript += progress.text;
    else {
      told.current = undefined;
      this.answers.append(this.row(progress.answer));
    }
  }

  /** Shows the form at which the run was ended, with its output so far. */
  private breakOff({ text, transcript, current }: Told): void {
    if (!current) return;
    const { range, start } = current;
    const row = this.row({
      range,
      line: text.slice(0, range.from).split("\n").length,
      code: abridged(text.slice(range.from, range.to), SHOWN_CODE),
      text: abridged(transcript.slice(start), SHOWN_OUTPUT),
      report: {
        isError: true,
        headline: words.stoppedHere,
        labels: [],
        help: null,
        note: null,
        rules: [],
      },
      calls: "",
    });
    this.answers.append(row);
  }

  private clear(): void {
    this.ofText.drop();
    this.ofEdit.drop();
    this.engine.stop();
    this.stopButton.disabled = true;
    this.markAs(true);
    for (const part of [this.answers, this.exports, this.status]) fill(part);
    fill(this.ending, paragraph(words.runHint, "faint"));
  }

  private markAs(isCurrent: boolean): void {
    this.old.hidden = isCurrent;
    this.results.disabled = this.exports.disabled = this.status.hidden = !isCurrent;
  }

  private row({ range, line, code, text, report, calls }: Answer): HTMLElement {
    const { editor, showRule } = this.bench;
    return element(
      "li",
      { className: report ? "failed" : "" },
      element("span", { className: "faint line" }, code && String(line)),
      button(code || words.endOfInput, () => editor.mark(range), code ? "code" : "code faint"),
      element("pre", {}, text),
      report && reportCard(report, (own) => editor.mark(own), showRule, calls),
    );
  }

  private finish({ opening, transcript }: Told, unlisted: number): void {
    if (!opening) return;
    const [{ input, testNumber }, shown] = [opening, abridged(transcript, SHOWN_TRANSCRIPT)];
    fill(
      this.exports,
      button(words.copyTranscript, () => copy(transcript)),
      button(words.saveInput, () => save(`${this.bench.fileName}.in`, input)),
      button(words.saveOutput, () => save(`${this.bench.fileName}.out`, transcript)),
    );
    fill(
      this.ending,
      testNumber && paragraph(words.testNumber(testNumber), testNumber === "1" ? "faint" : "hint"),
      unlisted > 0 && paragraph(words.unlisted(unlisted), "faint"),
      element(
        "details",
        {},
        element("summary", {}, words.transcript),
        element("pre", { className: "transcript" }, shown),
      ),
    );
  }
}
