import type { Problem, SourceText } from "../../model/config.js";
import { unwrapWikiText } from "../decode.js";
import { LIMITS } from "../limits.js";
import { parseJson } from "./json.js";
import { type Complain, type Tree, Unreadable } from "./tree.js";
import { parseYaml } from "./yaml.js";

/** UTF-8 that was read as Windows-1252. A pattern with such letters would silently match nothing. */
const GARBLED = /Ã[\u00A0-\u00BF]|â€[™œ“”\u009D]/;
const AUTOMODERATOR_RULE = /^action: *(remove|filter|report|spam|approve)\b/m;

export interface Parsed {
  tree: Tree;
  complain: Complain;
}

/** Reads YAML, JSON or JSON5. Null if it cannot be read; `report` has then been told why. */
export function parseSource(source: SourceText, report: (problem: Problem) => void): Parsed | null {
  if (source.text.length > LIMITS.characters) {
    const message = `This has ${source.text.length} characters, and the limit is ${LIMITS.characters}.`;
    report({ severity: "error", file: source.name, line: 1, column: 1, message, excerpt: "" });
    return null;
  }
  const text = unwrapWikiText(source.text);
  const complain = complainer(source, text, report);
  if (AUTOMODERATOR_RULE.test(text) && !/^(checks|runs):/m.test(text)) {
    const message = `This is AutoModerator's language, which Modhelm does not read. Its own config starts with "checks:".`;
    complain("error", text.search(AUTOMODERATOR_RULE), message);
    return null;
  }
  const garbled = text.search(GARBLED);
  if (garbled !== -1)
    complain("warning", garbled, "These letters look garbled. Retype them, and save the text as UTF-8.");
  try {
    return { tree: parseEither(source.name, text, complain), complain };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    complain("error", error.offset, error.message);
    return null;
  }
}

function parseEither(name: string, text: string, complain: Complain): Tree {
  if (!/^(\/[/*]|[{[])/.test(text.trimStart())) return parseYaml(text, complain);
  try {
    return parseJson(text, complain);
  } catch (jsonError) {
    // YAML may also start with a bracket, but it would read broken JSON as something that nobody meant.
    if (/\.json5?$/i.test(name) || /(^|\s)\/[/*]|["”]:/.test(text)) throw jsonError;
    try {
      return parseYaml(text, complain);
    } catch {
      throw jsonError;
    }
  }
}

/** Places are given in the text as it was saved, with any wiki indent. */
function complainer(source: SourceText, text: string, report: (problem: Problem) => void): Complain {
  const saved = source.text.replace(/^\uFEFF+/, "").split(/\r\n?|\n/);
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return (severity, offset, message) => {
    const index = lineOf(offset, starts);
    const start = starts[index] ?? 0;
    const length = (starts[index + 1] ?? text.length + 1) - start - 1;
    const excerpt = saved[index] ?? "";
    const column = offset - start + 1 + (length > 0 ? excerpt.length - length : 0);
    report({ severity, file: source.name, line: index + 1, column, message: message.trim(), excerpt });
  };
}

function lineOf(offset: number, starts: number[]): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
