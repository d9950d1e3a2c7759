import type { Problem } from "../model/config.js";

const WIDEST_EXCERPT = 100;

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** A config's problems, each once, although an alias or a name may lead to the same place many times. */
export class ProblemList {
  hasError = false;
  readonly #files: Set<string>;
  readonly #found = new Map<string, Problem>();

  constructor(mainFile: string) {
    this.#files = new Set([mainFile]);
  }

  add(problem: Problem): void {
    const { file, line, column, message } = problem;
    this.hasError ||= isError(problem);
    this.#files.add(file);
    this.#found.set(`${file}:${line}:${column}:${message}`, problem);
  }

  /** In the order of the text, the config's own before its fragments'. */
  sorted(): Problem[] {
    const files = [...this.#files];
    return [...this.#found.values()].sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }
}

/** `FILE:LINE:COLUMN`, the cause, and the line with a caret under the place. */
export function formatProblem({ severity, file, line, column, message, excerpt }: Problem): string {
  const heading = `${file}:${line}:${column}: ${severity}: ${message}`;
  if (excerpt.trim() === "") return heading;

  const indent = excerpt.search(/[^ ]/);
  const start = Math.max(Math.min(indent, column - 1), column - 1 - WIDEST_EXCERPT * 0.7);
  const end = start + WIDEST_EXCERPT;
  const lead = start > indent ? "…" : "";
  const shown = excerpt
    .slice(start, end)
    .replace(/\t/g, "→")
    .replace(/\p{Cc}/gu, "�");
  const tail = end < excerpt.length ? "…" : "";
  return `${heading}\n    ${lead}${shown}${tail}\n    ${" ".repeat(Math.max(0, column - 1 - start) + lead.length)}^`;
}
