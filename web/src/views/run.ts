/** Runs the editor's text, and shows each answer beside its expression. */

import { box, button, element, fill, paragraph } from "../dom";
import { Engine } from "../engine";
import { copy, save } from "../files";
import type { Answer, Session } from "../protocol";
import { words } from "../words";
import { reportCard } from "./report";
import { failure, type Workbench } from "./view";

/** Laying out more text than this takes a noticeable time. */
const SHOWN_TRANSCRIPT = 200_000;

export class RunView {
  private readonly engine = new Engine();
  private readonly stopButton = button(words.stop, () => this.engine.stop());
  private readonly status = element("span", { className: "faint", role: "status" });
  private readonly answers = element("ol", { className: "answers" });
  private readonly ending = box("ending", paragraph(words.runHint, "faint"));
  private readonly exports = box("toolbar exports");
  private runs = 0;
  readonly element = box(
    "view",
    box(
      "toolbar",
      button(words.run, () => this.run(), "primary"),
      this.stopButton,
      this.status,
      this.exports,
    ),
    box("scroll", this.answers, this.ending),
  );

  constructor(private readonly bench: Workbench) {
    this.stopButton.disabled = true;
    this.engine.onAnswer = (answer) => this.answers.append(this.row(answer));
  }

  /** The answers no longer belong to the text or its project. */
  clear(): void {
    this.runs++;
    this.engine.stop();
    this.stopButton.disabled = true;
    for (const part of [this.answers, this.exports, this.status]) fill(part);
    fill(this.ending, paragraph(words.runHint, "faint"));
  }

  async run(): Promise<void> {
    this.clear();
    const run = this.runs;
    fill(this.ending);
    fill(this.status, words.running);
    this.stopButton.disabled = false;
    const session = await this.engine.call("run", this.bench.project, this.bench.editor.text).catch(failure);
    if (run !== this.runs) return;
    this.stopButton.disabled = true;
    fill(this.status, typeof session === "string" ? session : session.flooded ? words.flooded : words.done);
    if (typeof session !== "string") this.finish(session);
  }

  private row(answer: Answer): HTMLElement {
    const { editor, showRule } = this.bench;
    const code = button(
      answer.code || words.endOfInput,
      () => editor.mark(answer),
      answer.code ? "code" : "code faint",
    );
    return element(
      "li",
      { className: answer.report ? "failed" : "" },
      element("span", { className: "faint line" }, answer.code && String(answer.line)),
      code,
      element("pre", {}, answer.text),
      answer.report && reportCard(answer.report, (range) => editor.mark(range), showRule),
    );
  }

  private finish({ input, transcript, unlisted, loneNumber }: Session): void {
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
      loneNumber && paragraph(words.loneNumber(loneNumber), "hint"),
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
