import type { Problem, SourceText } from "../../model/config.js";
import { isError } from "../problems.js";

/** A stretch of a file that can point at any of its own characters. */
export class Passage {
  readonly text: string;
  readonly #file: SourceText;
  readonly #start: number;
  readonly #problems: Problem[];

  constructor(file: SourceText, problems: Problem[], start = 0, text = file.text) {
    this.text = text;
    this.#file = file;
    this.#start = start;
    this.#problems = problems;
  }

  slice(from: number, to?: number): Passage {
    return new Passage(this.#file, this.#problems, this.#start + from, this.text.slice(from, to));
  }

  trim(): Passage {
    const end = this.text.trimEnd().length;
    return this.slice(Math.min(this.text.length - this.text.trimStart().length, end), end);
  }

  split(separator: string): Passage[] {
    let end = -separator.length;
    return this.text.split(separator).map((part) => {
      const from = end + separator.length;
      end = from + part.length;
      return this.slice(from, end);
    });
  }

  report(severity: Problem["severity"], message: string): void {
    if (this.#problems.length >= MAX_PROBLEMS && (severity !== "error" || this.#problems.some(isError))) return;
    const { name, text } = this.#file;
    const above = text.slice(0, this.#start).split("\n");
    const column = (above.at(-1) ?? "").length + 1;
    const [excerpt = ""] = text.slice(this.#start - column + 1).split("\n", 1);
    this.#problems.push({ severity, file: name, line: above.length, column, message, excerpt });
  }
}

export interface Header {
  key: Passage;
  value: Passage;
}

export interface RuleFile {
  /** Without its folder. */
  name: string;
  whole: Passage;
  /** By key, in lower case. */
  headers: Map<string, Header>;
  message: Passage;
}

const MAX_CHARACTERS = 100_000;
const MAX_PROBLEMS = 50;

export function fileName({ name }: SourceText): string {
  return name.split(/[/\\]/).at(-1) ?? name;
}

/** Splits a file into its header and its message. What is wrong, now or later, is added to `problems`. */
export function parseRuleFile(source: SourceText, problems: Problem[]): RuleFile {
  const text = source.text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  let whole = new Passage({ name: source.name, text }, problems);
  if (text.length > MAX_CHARACTERS) {
    whole.report("error", `The file has ${text.length} characters, and the limit is ${MAX_CHARACTERS}.`);
    whole = whole.slice(0, 0);
  }

  const headers = new Map<string, Header>();
  let headerLength = 0;
  for (const line of whole.split("\n")) {
    if (line.text.trim() === "") break;
    headerLength += line.text.length + 1;
    if (!line.text.trimStart().startsWith("#")) readHeader(line, headers);
  }
  // The first line keeps its indent, which can make it a code block.
  const rest = whole.slice(Math.min(headerLength, whole.text.length));
  const end = rest.text.trimEnd().length;
  const start = rest.text.lastIndexOf("\n", rest.text.search(/\S/)) + 1;
  return { name: fileName(source), whole, headers, message: rest.slice(Math.min(start, end), end) };
}

function readHeader(line: Passage, headers: Map<string, Header>): void {
  const colon = line.text.indexOf(":");
  if (colon === -1) {
    line.report("error", 'This line has no colon. Write "Key: value", or put a blank line above the message.');
    return;
  }
  const key = line.slice(0, colon).trim();
  const name = key.text.toLowerCase();
  headers.get(name)?.key.report("warning", `This line has no effect, because "${key.text}" is given again below.`);
  headers.set(name, { key, value: line.slice(colon + 1).trim() });
}
