/** A text and its project. */

import { PROJECTS, type Project } from "./protocol";

export interface Program {
  project: Project;
  text: string;
}

export function asProgram(value: unknown): Program | undefined {
  const { project, text } = Object(value) as Record<string, unknown>;
  const known = PROJECTS.find((name) => name === project);
  return known && typeof text === "string" ? { project: known, text } : undefined;
}
