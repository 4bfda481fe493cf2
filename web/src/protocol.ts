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
}

export interface Step extends Range {
  kind: "enter" | "pass" | "fail" | "value";
  depth: number;
  code: string;
  sentence: string;
  locals: [name: string, value: string][];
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
  input: { line: number; text: string } | null;
  expected: string[];
  actual: string[];
  /** The index of the first line that differs. */
  wrong: number;
}

export interface Verdict {
  passed: boolean;
  notes: string[];
  findings: Finding[];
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
  paint(project: Project, text: string): Paint;
  check(project: Project, text: string): Report[];
  run(project: Project, text: string): Session;
  inside(project: Project, text: string, cursor: number): Inside | null;
  gradeReport(text: string): Verdict | null;
  gradeOutput(project: Project, input: string, output: string): Verdict;
  practiceInput(project: Project, skipped: string[]): string;
  gradePractice(project: Project, skipped: string[], output: string): Verdict;
}

export type Request =
  { module: WebAssembly.Module; language: string } | { name: keyof Functions; parameters: unknown[] };

/** Each string but a failure is JSON. */
export type Reply = { answer: string } | { result: string } | { failure: string };
