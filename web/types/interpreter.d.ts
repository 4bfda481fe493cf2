/* tslint:disable */
/* eslint-disable */
/**
 * A file by its name.
 */
export interface TextFile {
    name: string;
    text: string;
}

/**
 * A file that was not judged.
 */
export interface Refused {
    name: string;
    /**
     * Without one, no input has that name.
     */
    defect: Defect | null;
    /**
     * The title of the input that it answers, if that is another.
     */
    answers: string | null;
}

/**
 * A form, after those that it depends on.
 */
export interface Excerpt {
    /**
     * That of the form, in the input.
     */
    line: number;
    text: string;
}

/**
 * A part of the editor's text.
 */
export interface Range {
    from: number;
    to: number;
}

/**
 * Of one problem. It is open until a test has failed, or all have passed.
 */
export type Standing = "passes" | "fails" | "open";

/**
 * What came of the practice tests.
 */
export interface Examined {
    problems: Standing[];
    refused: Refused[];
    /**
     * The names of the outputs that were not given.
     */
    missing: string[];
    /**
     * There is none until an output has been judged.
     */
    verdict: Verdict | null;
}

/**
 * Why a text cannot be judged. To judge it anyway would invent a fault of the program.
 */
export type Defect = "no-report" | "cut-report" | "no-input" | "no-test-number" | "empty-output" | "input-as-output" | "other-test";

export interface Answer {
    range: Range;
    line: number | null;
    code: string;
    text: string;
    report: Report | null;
    /**
     * The calls in progress at its error.
     */
    calls: string;
}

export interface Call {
    /**
     * There is none for the top level.
     */
    code: string | null;
    /**
     * Each name, with its value.
     */
    locals: [string, string][];
    /**
     * What it returns, if this is its last step.
     */
    result: string | null;
}

export interface Card {
    rule: string | null;
    title: string;
    remarks: string[];
    /**
     * The test that shows it, if there are several.
     */
    test: string | null;
    input: Excerpt | null;
    difference: Difference | null;
}

export interface Decoded {
    text: string;
    /**
     * Whether it was in Big5, in which Chinese strings have another order than here.
     */
    wasBig5: boolean;
}

export interface Difference {
    /**
     * The first that differs, in the right output.
     */
    line: number;
    /**
     * A few lines of each output, and the index of that one among them.
     */
    expected: string[];
    actual: string[];
    wrong: number;
}

export interface Example {
    project: Project;
    input: string;
    output: string;
}

export interface Inside {
    range: Range;
    /**
     * Where the expressions before and after it start.
     */
    previous: number | null;
    next: number | null;
    countedFrom: Place;
    /**
     * The last one is always among them, since an error is about that.
     */
    tokens: Token[];
    /**
     * How many are left out before it.
     */
    moreTokens: number;
    error: string | null;
    dropped: string | null;
    /**
     * Whether it is an `(exit)` with text after it, which is never read.
     */
    hidesRest: boolean;
    /**
     * An SVG document.
     */
    tree: string | null;
}

export interface Label {
    range: Range;
    place: Place;
    text: string;
}

export interface Opening {
    /**
     * The text with a test number, as a student's program needs it.
     */
    input: string;
    /**
     * The first line, if that was taken as the test number.
     */
    testNumber: string | null;
}

export interface Paint {
    /**
     * Where each starts and ends, and its name.
     */
    styles: [number, number, string][];
    pairs: [number, number][];
}

export interface Place {
    line: number;
    column: number;
}

export interface Report {
    isError: boolean;
    headline: string;
    labels: Label[];
    help: string | null;
    note: string | null;
    /**
     * The rule of the error, and then the rule by which an argument was never evaluated.
     */
    rules: string[];
}

export interface Rule {
    id: string;
    topic: string;
    projects: Project[];
    evidence: Level;
    sureness: string;
    statement: string;
    check: string;
    /**
     * What other programs do, if it is disputed.
     */
    others: string | null;
    example: Example;
}

export interface Session {
    /**
     * How many answers are only in the transcript.
     */
    unlisted: number;
    ending: Ending;
}

export interface Step {
    range: Range;
    sentence: string;
    /**
     * The expression in three pieces, of which the middle one is being rewritten.
     */
    before: [string, string, string];
    /**
     * There is none if the step is an error.
     */
    after: [string, string, string] | null;
    /**
     * How many calls were in progress before it.
     */
    depth: number;
    startsCall: boolean;
    /**
     * Innermost first.
     */
    calls: Call[];
    moreCalls: number;
    /**
     * Those that have passed since the step before, each with its code.
     */
    checks: [string, string[]][];
    /**
     * The rule of its error, and then the rules of order.
     */
    rules: string[];
}

export interface Token {
    range: Range;
    /**
     * As the grader counts.
     */
    place: Place;
    kind: string;
    text: string;
}

export interface Trace {
    steps: Step[];
    /**
     * What the steps leave out.
     */
    gaps: string[];
    /**
     * There is none if the form was not followed to its end. Then `answerAt` gives it.
     */
    answer: string | null;
}

export interface Verdict {
    passed: boolean;
    /**
     * The project whose answers the program gives, if it is another.
     */
    otherProject: Project | null;
    notes: string[];
    /**
     * In the order in which to fix them.
     */
    cards: Card[];
}

export type Ending = "done" | "flooded";

export type Graded = { kind: "judged"; verdict: Verdict } | { kind: "no-output"; input: string } | { kind: "hidden" } | { kind: "unusable"; defect: Defect };

export type Level = "recorded" | "handout" | "unsettled";

export type Progress = { kind: "opened"; opening: Opening } | { kind: "started"; range: Range } | { kind: "printed"; text: string } | { kind: "answered"; answer: Answer };

export type Project = "1" | "1-2017" | "2" | "3" | "4" | "full";

export type Reports = Report[];

export type Rules = Rule[];

export type TextFiles = TextFile[];


/**
 * What the session prints for the form that starts at `from`, if it gets there.
 */
export function answerAt(project: Project, text: string, from: number): string | undefined;

/**
 * The reports of `ourscheme check`.
 */
export function check(project: Project, text: string): Reports;

/**
 * The text of a file in any encoding that the command line takes.
 */
export function decode(bytes: Uint8Array | number[]): Decoded;

/**
 * Judges a program's `output` for `input` by our own answers.
 */
export function gradeOutput(project: Project, input: string, output: string): Graded;

/**
 * Judges the output in a grader's report, or else `output`.
 */
export function gradeReport(text: string, output?: string | null): Graded;

/**
 * Judges `outputs`, each of which has the name of its input. The grader stops at `problem`, unless that is 0.
 */
export function gradeTests(project: Project, problem: number, outputs: TextFiles): Examined;

/**
 * Shows the expression at `cursor`, or else the one before it.
 */
export function inside(project: Project, text: string, cursor: number): Inside | undefined;

/**
 * The colours of `text`, and its pairs of parentheses.
 */
export function paint(project: Project, text: string): Paint;

/**
 * The practice tests and the files of small inputs. The course has none for the full language.
 */
export function practiceTests(project: Project): TextFiles;

export function rules(): Rules;

/**
 * Runs the course's session on `text`.
 */
export function run(project: Project, text: string): Session;

/**
 * The ids of the rules that have to do with `query`, the main ones first.
 */
export function search(query: string): string[];

/**
 * Chooses the language of all later sentences.
 */
export function speak(tag: string): void;

/**
 * The steps of the expression at `cursor`, if the session evaluates that.
 */
export function steps(project: Project, text: string, cursor: number): Trace | undefined;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly answerAt: (a: any, b: number, c: number, d: number) => [number, number, number, number];
    readonly check: (a: any, b: number, c: number) => [number, number, number];
    readonly decode: (a: number, b: number) => [number, number, number];
    readonly gradeOutput: (a: any, b: number, c: number, d: number, e: number) => [number, number, number];
    readonly gradeReport: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly gradeTests: (a: any, b: number, c: any) => [number, number, number];
    readonly inside: (a: any, b: number, c: number, d: number) => [number, number, number];
    readonly paint: (a: any, b: number, c: number) => [number, number, number];
    readonly practiceTests: (a: any) => [number, number, number];
    readonly rules: () => [number, number, number];
    readonly run: (a: any, b: number, c: number) => [number, number, number];
    readonly search: (a: number, b: number) => [number, number];
    readonly speak: (a: number, b: number) => void;
    readonly steps: (a: any, b: number, c: number, d: number) => [number, number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __externref_drop_slice: (a: number, b: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
