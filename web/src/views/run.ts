/** Runs the editor's text, and shows each answer beside its expression. */

import type { Answer, Session } from "interpreter";
import { Basis } from "../basis";
import { box, button, element, fill, paragraph } from "../dom";
import { Engine } from "../engine";
import { copy, save } from "../files";
import type { Program } from "../program";
import { words } from "../words";
import { reportCard } from "./report";
import { failure, type Workbench } from "./view";

/** Laying out more text than this takes a noticeable time. */
const SHOWN_TRANSCRIPT = 200_000;

export class RunView {
  private readonly engine = new Engine();
  private readonly stopButton = button(words.stop, () => this.stop());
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
  /** The program that is running, unless it is being stopped already. */
  private running?: Program;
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
    this.engine.onAnswer = (answer) => this.answers.append(this.row(answer));
    this.clear();
  }

  async run(): Promise<void> {
    this.clear();
    fill(this.ending);
    this.ofEdit.take();
    this.running = { project: this.bench.project, text: this.bench.editor.text };
    await this.play(this.running);
  }

  /** Runs the program again up to the slow form, to get its output so far. A second press ends that too. */
  private stop(): void {
    const program = this.running;
    this.running = undefined;
    this.engine.stop();
    if (program) void this.play(program, this.answers.childElementCount);
  }

  private async play({ project, text }: Program, stopAfter?: number): Promise<void> {
    const isWanted = this.ofText.take();
    fill(this.status, stopAfter === undefined ? words.running : words.stopping);
    this.stopButton.disabled = false;
    const session = await this.engine.call("run", project, text, stopAfter).catch(failure);
    if (!isWanted()) return;
    this.stopButton.disabled = true;
    fill(this.status, typeof session === "string" ? session : words.endings[session.ending]);
    if (typeof session !== "string") this.finish(session);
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

  private finish({ input, transcript, unlisted, testNumber }: Session): void {
    const shown =
      transcript.length > SHOWN_TRANSCRIPT ? `${transcript.slice(0, SHOWN_TRANSCRIPT)} …` : transcript;
    fill(
      this.exports,
      button(words.copyTranscript, () => copy(transcript)),
      button(words.saveInput, () => save("test.in", input)),
      button(words.saveOutput, () => save("test.out", transcript)),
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
