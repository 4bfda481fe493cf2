/** What the four views have in common. */

import type { Project, Rule } from "interpreter";
import type { Editor } from "../editor";
import { Stopped, type Engine } from "../engine";
import type { Program } from "../program";
import { words } from "../words";

/** What a view may ask of the page around it. */
export interface Workbench {
  readonly editor: Editor;
  readonly project: Project;
  /** For a file that is made from the editor's text, without an extension. */
  readonly fileName: string;
  /** It changes when another text is opened, and not when this one is edited. */
  readonly opened: object;
  /** For calls that never take long. */
  readonly quick: Engine;
  readonly rules: Promise<Rule[]>;
  readonly showRule: (id: string) => void;
  readonly choose: (project: Project) => void;
  /** Tells the user, once, if the browser has not kept their text. */
  readonly stored: (isKept: boolean) => void;
  readonly runExample: (program: Program) => void;
}

export function failure(error: unknown): string {
  return error instanceof Stopped ? words.endings.stopped : words.failed(String(error));
}
