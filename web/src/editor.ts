/** The text editor. Its colours, its pairs of parentheses and its findings all come from the interpreter. */

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { indentService } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import {
  EditorState,
  Prec,
  StateEffect,
  StateField,
  type Extension,
  type Transaction,
} from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type DecorationSet,
} from "@codemirror/view";
import type { Paint, Project, Range, Report } from "interpreter";
import { Engine } from "./engine";
import { indentation } from "./indent";
import { reportCard } from "./views/report";
import { words } from "./words";

/** `check` waits for a pause, because a form that is being typed is always unfinished. */
const PAUSE_MILLISECONDS = 400;

/** Marks that move with the text until they are set again. */
function layer() {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) =>
      change.effects.find((effect) => effect.is(set))?.value ?? marks.map(change.changes),
    provide: (marks) => EditorView.decorations.from(marks),
  });
  const show = (view: EditorView, marks: Paint["styles"]) => {
    const inside = marks.filter(([from, to]) => from < to && to <= view.state.doc.length);
    const ranges = inside.map(([from, to, style]) =>
      Decoration.mark({ class: `is-${style}` }).range(from, to),
    );
    view.dispatch({ effects: set.of(Decoration.set(ranges, true)) });
  };
  return { field, show };
}

function replacesAll({ startState: { doc, selection }, changes }: Transaction): boolean {
  const { from, to } = selection.main;
  if (from === to || doc.sliceString(0, from).trim() || doc.sliceString(to).trim()) return false;
  let kept = "";
  changes.iterGaps((start, _, length) => (kept += doc.sliceString(start, start + length)));
  return !kept.trim();
}

export interface EditorEvents {
  project(): Project;
  /** The user has selected all of the text, and is about to delete it or write over it. */
  replacing(): void;
  changed(): void;
  /** Says whether it has taken the text, which is then not inserted. */
  pasted(text: string): boolean;
  moved(): void;
  run(): void;
  showRule(id: string): void;
}

export class Editor {
  readonly view: EditorView;
  private readonly engine = new Engine();
  private readonly layers = { colours: layer(), partners: layer(), focus: layer() };
  private pairs: Paint["pairs"] = [];
  private readonly extensions: Extension;
  /** The texts that were open before, each with its own undo history. */
  private readonly closed = new Map<string, EditorState>();
  private painting = false;
  private pause?: ReturnType<typeof setTimeout>;

  constructor(
    text: string,
    private readonly events: EditorEvents,
  ) {
    const run = () => {
      events.run();
      return true;
    };
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet, transactions }) => {
      if (docChanged) {
        if (transactions.some(replacesAll)) events.replacing();
        this.pairs = [];
        this.refresh();
        events.changed();
      } else if (selectionSet) {
        queueMicrotask(() => this.matchParentheses());
        events.moved();
      }
    });
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      highlightSpecialChars(),
      indentService.of(({ state }, position) => indentation(state.sliceDoc(0, position))),
      EditorState.phrases.of(words.editorPhrases),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": words.editor }),
      Prec.high(keymap.of([{ key: "Mod-Enter", run }])),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap, ...searchKeymap, indentWithTab]),
      Object.values(this.layers).map(({ field }) => field),
      listener,
      EditorView.domEventHandlers({
        paste: ({ clipboardData }) => events.pasted(clipboardData?.getData("text/plain") ?? ""),
      }),
    ];
    this.view = new EditorView({ doc: text, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Closes the text that has the id `from`, and opens `text`, which has the id `to`. */
  open(text: string, from: string, to: string): void {
    this.closed.set(from, this.view.state);
    const earlier = this.closed.get(to);
    const isSame = earlier?.doc.toString() === text;
    this.view.setState(
      earlier && isSame ? earlier : EditorState.create({ doc: text, extensions: this.extensions }),
    );
    this.pairs = [];
    this.mark();
    this.refresh();
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  set cursor(offset: number) {
    this.view.dispatch({ selection: { anchor: Math.min(offset, this.view.state.doc.length) } });
  }

  /** Highlights a range and scrolls to it, or clears the highlight. */
  mark(range?: Range): void {
    this.layers.focus.show(this.view, range ? [[range.from, range.to, "focus"]] : []);
    if (range && range.from <= this.view.state.doc.length) {
      // Only the editor scrolls: on a phone the page must stay at the button that was pressed.
      const { top, height } = this.view.lineBlockAt(range.from);
      const { scrollDOM: scroller } = this.view;
      const isVisible =
        top >= scroller.scrollTop && top + height <= scroller.scrollTop + scroller.clientHeight;
      if (!isVisible) scroller.scrollTop = top - scroller.clientHeight / 3;
    }
  }

  /** Colours and checks the text again. */
  refresh(): void {
    void this.paint();
    clearTimeout(this.pause);
    this.pause = setTimeout(() => void this.check(), PAUSE_MILLISECONDS);
  }

  private async paint(): Promise<void> {
    if (this.painting) return;
    this.painting = true;
    const [{ doc }, project] = [this.view.state, this.events.project()];
    const paint = await this.engine.call("paint", project, this.text).finally(() => (this.painting = false));
    if (doc !== this.view.state.doc || project !== this.events.project()) return this.paint();
    this.layers.colours.show(this.view, paint.styles);
    this.pairs = paint.pairs;
    this.matchParentheses();
  }

  private matchParentheses(): void {
    const { cursor, pairs } = this;
    const pair =
      pairs.find(([, close]) => close + 1 === cursor) ?? pairs.find((ends) => ends.includes(cursor));
    this.layers.partners.show(
      this.view,
      (pair ?? []).map((at) => [at, at + 1, "partner"]),
    );
  }

  private async check(): Promise<void> {
    const [{ doc }, project] = [this.view.state, this.events.project()];
    const reports = await this.engine.call("check", project, this.text);
    if (doc !== this.view.state.doc || project !== this.events.project()) return;
    const diagnostic = (report: Report): Diagnostic[] =>
      report.labels.slice(0, 1).map(({ range: { from, to } }) => ({
        from: Math.min(from, doc.length),
        to: Math.min(to, doc.length),
        severity: report.isError ? "error" : "warning",
        message: report.headline,
        renderMessage: () =>
          reportCard(
            report,
            (range) => this.mark(range),
            (id) => this.events.showRule(id),
          ),
      }));
    this.view.dispatch(setDiagnostics(this.view.state, reports.flatMap(diagnostic)));
  }
}
