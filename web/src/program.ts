/** A text and its project. */

import type { Project } from "interpreter";

export const PROJECTS: readonly Project[] = ["1", "1-2017", "2", "3", "4", "full"];

export interface Program {
  project: Project;
  text: string;
}

export function asProgram(value: unknown): Program | undefined {
  const { project, text } = Object(value) as Record<string, unknown>;
  const known = PROJECTS.find((name) => name === project);
  return known && typeof text === "string" ? { project: known, text } : undefined;
}
