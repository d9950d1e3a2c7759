import { formatProblem } from "../config/problems.js";
import type { Problem } from "../model/config.js";
import { BadFile } from "../offline/files.js";

/** Errors and warnings. Only `validate` shows the notes too. */
export function printProblems(problems: Problem[], print: (text: string) => void): void {
  for (const problem of problems) if (problem.severity !== "note") print(`${formatProblem(problem)}\n`);
}

/** Whether the work passed. A file that cannot be used is named, and fails it. */
export async function passes(work: () => Promise<boolean>, print: (text: string) => void): Promise<boolean> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    print(error.message);
    return false;
  }
}
