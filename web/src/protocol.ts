/** What the interpreter's functions take and give. `src/page/` in the crate is their other side. */

export const PROJECTS = ["1", "1-2017", "2", "3", "4", "full"] as const;
export type Project = (typeof PROJECTS)[number];

/** A part of the editor's text. */
export interface Range {
  from: number;
  to: number;
}

export interface Place {
  line: number;
  column: number;
}

export interface Report {
  severity: "error" | "warning";
  headline: string;
  labels: (Range & Place & { text: string })[];
  help: string | null;
  note: string | null;
  rule: string | null;
  calls?: string;
}

export interface Paint {
  styles: [from: number, to: number, style: string][];
  pairs: [open: number, close: number][];
}

export interface Answer extends Range {
  line: number | null;
  code: string;
  text: string;
  report: Report | null;
}

export interface Session {
  /** The text with a test number, as a student's program needs it. */
  input: string;
  transcript: string;
  /** How many answers are only in the transcript. */
  unlisted: number;
  flooded: boolean;
  /** The test number, if the text has nothing else. */
  loneNumber: string | null;
}

/** An expression in three pieces, of which the middle one is being rewritten. */
export type Focused = [before: string, part: string, after: string];

export interface Call {
  /** Null for the top level. */
  code: string | null;
  locals: [name: string, value: string][];
  /** What it returns, if this is its last step. */
  result: string | null;
}

export interface Step extends Range {
  sentence: string;
  before: Focused;
  /** Null if the step is an error. */
  after: Focused | null;
  /** How many calls were in progress before it. */
  depth: number;
  /** Innermost first. */
  calls: Call[];
  moreCalls: number;
  /** Those that have passed since the step before. */
  checks: [code: string, sentences: string[]][];
  rule: string | null;
}

export interface Trace {
  steps: Step[];
  gaps: string[];
  answer: string;
}

export interface Inside extends Range {
  previous: number | null;
  next: number | null;
  countedFrom: Place;
  tokens: (Range & Place & { kind: string; text: string })[];
  moreTokens: number;
  error: string | null;
  dropped: string | null;
  /** An SVG document. */
  tree: string | null;
  trace: Trace | null;
}

export interface Finding {
  rule: string | null;
  title: string;
  remarks: string[];
  input: { line: number | null; text: string } | null;
  expected: string[];
  actual: string[];
  /** The index of the first line that differs. */
  wrong: number;
}

export interface Verdict {
  kind: "verdict";
  passed: boolean;
  /** The project whose answers the program gives, if it is another. */
  otherProject: Project | null;
  notes: string[];
  findings: Finding[];
}

export type Graded =
  Verdict | { kind: "no-output"; input: string } | { kind: "hidden" } | { kind: "no-report" };

/** Why an output was not taken. A `problem` of 0 is every problem. */
export type Stray =
  { kind: "other-input"; project: Project; problem: number; round: number } | { kind: "no-answers" };

export interface Dialogue {
  /** How many the project has. */
  problems: number;
  /** One for each output that was taken. */
  rounds: ("finished" | "stopped" | "buffered")[];
  /** The input at which the program last stopped. */
  stoppedAt: string;
  stray: Stray | null;
  /** The input of the next round, if one is needed. */
  input: string | null;
  verdict: Verdict | null;
}

export interface Rule {
  id: string;
  topic: string;
  projects: Project[];
  evidence: "recorded" | "handout" | "unsettled";
  sureness: string;
  statement: string;
  check: string;
  others: string | null;
  example: { project: Project; input: string; output: string };
}

export interface Functions {
  decode(bytes: Uint8Array): string;
  rules(): Rule[];
  search(query: string): string[];
  paint(project: Project, text: string): Paint;
  check(project: Project, text: string): Report[];
  run(project: Project, text: string): Session;
  inside(project: Project, text: string, cursor: number): Inside | null;
  gradeReport(text: string, output: string): Graded;
  gradeOutput(project: Project, input: string, output: string): Verdict;
  practice(project: Project, problem: number, outputs: string[]): Dialogue;
}

export type Request =
  { module: WebAssembly.Module; language: string } | { name: keyof Functions; parameters: unknown[] };

/** Each string but a failure is JSON. */
export type Reply = { answer: string } | { result: string } | { failure: string };
