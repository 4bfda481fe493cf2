/** The tokens, the tree and the steps of the expression at the cursor. */

import type { Inside } from "interpreter";
import { Basis } from "../basis";
import { box, button, element, fill, paragraph, switcher, type Child } from "../dom";
import { Engine } from "../engine";
import { save } from "../files";
import { words } from "../words";
import { Stepper } from "./stepper";
import { failure, type Workbench } from "./view";

type Stage = keyof typeof words.stages;

const PAUSE_MILLISECONDS = 150;
/** After this long, a wait is shown, with a button that ends it. */
const SLOW_MILLISECONDS = 300;

export class InsideView {
  private readonly engine = new Engine();
  /** It is disabled while it is made again. */
  private readonly body = element("fieldset");
  private readonly stages = switcher(words.stages, (stage) => {
    this.stage = stage;
    if (this.element.isConnected) void this.look("focus");
  });
  private readonly previous = button(words.previousExpression, () => this.goTo(this.shown?.previous), "link");
  private readonly next = button(words.nextExpression, () => this.goTo(this.shown?.next), "link");
  private readonly basis = new Basis(
    () => [this.bench.project, this.bench.editor.text, this.hasCursor()],
    () => this.refresh(),
  );
  private stage: Stage = "tokens";
  private shown?: Inside;
  private stepper?: Stepper;
  /** The latest stepper, and what it is about. It stays while another stage is shown. */
  private latest?: { stepper: Stepper; subject: string };
  private pause?: ReturnType<typeof setTimeout>;
  readonly element = box(
    "view",
    box("toolbar", this.stages.bar, box("toolbar exports", this.previous, this.next)),
    box("scroll", this.body),
  );

  constructor(private readonly bench: Workbench) {
    this.stages.choose(this.stage);
  }

  appear(): void {
    if (!this.basis.isCurrent) this.refresh();
    else if (this.stepper) {
      this.stepper.mark();
      this.stepper.element.focus({ preventScroll: true });
    } else this.bench.editor.mark(this.shown?.range);
  }

  /** Whether the cursor is where the expression that is shown stands for it. */
  private hasCursor(): boolean {
    const [{ shown }, { cursor }] = [this, this.bench.editor];
    return (
      !shown || ((shown.previous == null || cursor >= shown.range.from) && cursor < (shown.next ?? Infinity))
    );
  }

  private refresh(): void {
    this.basis.drop();
    this.body.disabled = true;
    clearTimeout(this.pause);
    // Each later change is seen by this look, which reads the editor when it starts.
    if (this.element.isConnected) this.pause = setTimeout(() => void this.look(), PAUSE_MILLISECONDS);
  }

  private goTo(offset?: number | null): void {
    if (typeof offset === "number") this.bench.editor.cursor = offset;
  }

  private async look(then?: "focus"): Promise<void> {
    const { project, editor } = this.bench;
    const { text, cursor } = editor;
    clearTimeout(this.pause);
    this.shown = this.stepper = undefined;
    const isWanted = this.basis.take();
    this.engine.stop();
    const slow = setTimeout(() => isWanted() && this.show(...this.waiting()), SLOW_MILLISECONDS);
    try {
      const shown = await this.engine.call("inside", project, text, cursor);
      if (!isWanted()) return;
      this.shown = shown;
      this.previous.disabled = shown?.previous == null;
      this.next.disabled = shown?.next == null;
      // The cursor may have left it meanwhile.
      this.basis.review();
      const trace =
        shown && this.stage === "steps" ? await this.engine.call("steps", project, text, cursor) : undefined;
      if (!isWanted()) return;
      clearTimeout(slow);
      if (this.element.isConnected) editor.mark(shown?.range);
      const subject = JSON.stringify([project, text, shown?.range]);
      const index = this.latest?.subject === subject ? this.latest.stepper.index : 0;
      const stepper = (this.stepper = trace?.steps.length
        ? new Stepper(trace, this.bench, index)
        : undefined);
      if (stepper) this.latest = { stepper, subject };
      this.draw();
      if (then === "focus") stepper?.element.focus();
      if (shown && stepper && trace?.answer == null) {
        stepper.answer(...this.waiting());
        const answer = await this.engine.call("answerAt", project, text, shown.range.from).catch(failure);
        stepper.answer(element("pre", {}, answer));
      }
    } catch (error) {
      if (isWanted()) this.show(paragraph(failure(error), "faint"));
    } finally {
      clearTimeout(slow);
    }
  }

  private waiting(): Child[] {
    return [paragraph(words.running, "faint"), button(words.stop, () => this.engine.stop())];
  }

  private show(...children: Child[]): void {
    this.body.disabled = false;
    fill(this.body, ...children);
  }

  private draw(): void {
    const { shown } = this;
    if (!shown) this.show(paragraph(words.insideHint, "faint"));
    else
      this.show(
        shown.hidesRest && paragraph(words.hidesRest, "hint"),
        ...this[this.stage](shown),
        shown.error && element("pre", { className: "error" }, shown.error),
      );
  }

  private tokens({ tokens, moreTokens, countedFrom, dropped }: Inside): Child[] {
    const heads = words.tokenColumns.map((title) => element("th", {}, title));
    const rows = tokens.map(({ text, range, kind, place }) => {
      const cells = [
        button(text, () => this.bench.editor.mark(range), "code"),
        kind,
        String(place.line),
        String(place.column),
      ];
      return element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
    });
    const gap = element("td", { colSpan: heads.length, className: "faint" }, words.moreTokens(moreTokens));
    if (moreTokens > 0) rows.splice(-1, 0, element("tr", {}, gap));
    return [
      paragraph(words.countedFrom(countedFrom.line, countedFrom.column), "faint"),
      element("table", { className: "tokens" }, element("tr", {}, ...heads), ...rows),
      dropped && element("p", {}, words.dropped, " ", element("code", {}, dropped)),
    ];
  }

  private tree({ tree }: Inside): Child[] {
    if (!tree) return [];
    // As an image, a document can run no script.
    const picture = element("img", {
      src: `data:image/svg+xml,${encodeURIComponent(tree)}`,
      alt: words.treeHint,
    });
    return [
      paragraph(words.treeHint, "faint"),
      element("div", { className: "tree", tabIndex: 0 }, picture),
      box(
        "toolbar",
        button(words.savePicture, () => save("tree.svg", tree)),
      ),
    ];
  }

  private steps(): Child[] {
    return [this.stepper?.element ?? paragraph(words.notEvaluated, "faint")];
  }
}
