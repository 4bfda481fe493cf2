/** The tokens, the tree and the steps of the expression at the cursor. */

import { box, button, element, fill, paragraph, switcher, type Child } from "../dom";
import { Engine } from "../engine";
import { save } from "../files";
import type { Inside } from "../protocol";
import { words } from "../words";
import { Stepper } from "./stepper";
import { failure, type Workbench } from "./view";

type Stage = keyof typeof words.stages;

const PAUSE_MILLISECONDS = 150;

export class InsideView {
  private readonly engine = new Engine();
  private readonly body = box("scroll");
  private readonly stages = switcher(words.stages, (stage) => {
    this.stage = stage;
    this.draw();
    this.body.querySelector<HTMLElement>(".stepper")?.focus();
  });
  private readonly previous = button(words.previousExpression, () => this.goTo(this.shown?.previous), "link");
  private readonly next = button(words.nextExpression, () => this.goTo(this.shown?.next), "link");
  private stage: Stage = "tokens";
  private shown: Inside | null = null;
  private pause?: ReturnType<typeof setTimeout>;
  private requests = 0;
  readonly element = box(
    "view",
    box("toolbar", this.stages.bar, box("toolbar exports", this.previous, this.next)),
    this.body,
  );

  constructor(private readonly bench: Workbench) {
    this.stages.choose(this.stage);
  }

  /** The cursor has moved, so it may be in another expression. */
  follow(): void {
    const {
      shown,
      bench: { editor },
    } = this;
    if (!shown || editor.cursor < shown.from || editor.cursor >= (shown.next ?? Infinity)) this.refresh();
  }

  refresh(): void {
    clearTimeout(this.pause);
    this.pause = setTimeout(() => void this.look(), PAUSE_MILLISECONDS);
  }

  private goTo(offset?: number | null): void {
    if (typeof offset === "number") this.bench.editor.cursor = offset;
  }

  private async look(): Promise<void> {
    const [request, { project, editor }] = [++this.requests, this.bench];
    this.engine.stop();
    const slow = setTimeout(
      () =>
        fill(
          this.body,
          paragraph(words.running, "faint"),
          button(words.stop, () => this.engine.stop()),
        ),
      300,
    );
    const shown = await this.engine.call("inside", project, editor.text, editor.cursor).catch(failure);
    clearTimeout(slow);
    if (request !== this.requests) return;
    this.shown = typeof shown === "string" ? null : shown;
    if (typeof shown === "string") fill(this.body, paragraph(shown, "faint"));
    else this.draw();
  }

  private draw(): void {
    const { shown } = this;
    this.previous.disabled = typeof shown?.previous !== "number";
    this.next.disabled = typeof shown?.next !== "number";
    if (!shown) {
      fill(this.body, paragraph(words.insideHint, "faint"));
      return;
    }
    if (this.element.isConnected) this.bench.editor.mark(shown);
    fill(
      this.body,
      ...this[this.stage](shown),
      shown.error && element("pre", { className: "error" }, shown.error),
    );
  }

  private tokens({ tokens, moreTokens, countedFrom, dropped }: Inside): Child[] {
    const heads = words.tokenColumns.map((title) => element("th", {}, title));
    const rows = tokens.map((token) => {
      const cells = [
        button(token.text, () => this.bench.editor.mark(token), "code"),
        token.kind,
        String(token.line),
        String(token.column),
      ];
      return element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
    });
    return [
      paragraph(words.countedFrom(countedFrom.line, countedFrom.column), "faint"),
      element("table", { className: "tokens" }, element("tr", {}, ...heads), ...rows),
      moreTokens > 0 && paragraph(words.moreTokens(moreTokens), "faint"),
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

  private steps({ trace }: Inside): Child[] {
    return [
      trace?.steps.length ? new Stepper(trace, this.bench).element : paragraph(words.notEvaluated, "faint"),
    ];
  }
}
