import type { Problem } from "../model/config.js";

const WIDEST_EXCERPT = 100;
const MOST_OF_A_SEVERITY = 200;

/** Ends the loading of a text that is mostly errors. */
export class TooManyErrors extends Error {
  override readonly name = "TooManyErrors";
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** A config's problems, each once, although an alias or a name may lead to the same place many times. */
export class ProblemList {
  readonly #counts = { error: 0, warning: 0, note: 0 };
  readonly #files: Set<string>;
  readonly #found = new Map<string, Problem>();

  constructor(mainFile: string) {
    this.#files = new Set([mainFile]);
  }

  get hasError(): boolean {
    return this.#counts.error > 0;
  }

  add(problem: Problem): void {
    const { severity, file, line, column, message } = problem;
    const key = `${file}:${line}:${column}:${message}`;
    if (this.#found.has(key)) return;
    const count = ++this.#counts[severity];
    this.#files.add(file);
    if (count <= MOST_OF_A_SEVERITY) this.#found.set(key, problem);
    if (count === MOST_OF_A_SEVERITY + 1) {
      this.#found.set(key, { ...problem, message: `Only the first ${MOST_OF_A_SEVERITY} ${severity}s are shown.` });
    }
    if (this.#counts.error > MOST_OF_A_SEVERITY) throw new TooManyErrors();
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
