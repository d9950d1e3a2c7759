import JSON5 from "json5";
import { LIMITS } from "../limits.js";
import { branch, type Complain, CURLY_QUOTES, leaf, repeatedKey, TOO_DEEP, type Tree, Unreadable } from "./tree.js";

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|[{}[\]]|[^\s{}[\],:/]+/g;

/** JSON5 gives no positions, so once it has accepted the text, the tokens are walked to find them. */
export function parseJson(text: string, complain: Complain): Tree {
  try {
    JSON5.parse(text);
  } catch (error) {
    throw explain(text, error as SyntaxError & { lineNumber: number; columnNumber: number });
  }
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !token.startsWith("/"));
  let position = 0;

  function next(depth: number): Tree {
    const { 0: token = "null", index: offset = 0 } = tokens[position++] ?? {};
    if (token !== "{" && token !== "[") return leaf(JSON5.parse(token), offset);
    if (depth >= LIMITS.nesting) throw new Unreadable(offset, TOO_DEEP);

    const children = new Map<string, Tree>();
    for (let ahead = tokens[position]; ahead && !/^[}\]]$/.test(ahead[0]); ahead = tokens[position]) {
      if (token === "[") {
        children.set(String(children.size), next(depth + 1));
        continue;
      }
      position++;
      const [key = ""] = Object.keys(JSON5.parse<object>(`{${ahead[0]}:0}`));
      if (children.has(key)) complain("error", ahead.index, repeatedKey(key));
      children.set(key, { ...next(depth + 1), keyOffset: ahead.index });
    }
    position++;
    return branch(token === "[" ? "list" : "block", children, offset);
  }
  return next(0);
}

function explain(text: string, error: SyntaxError & { lineNumber: number; columnNumber: number }): Unreadable {
  if (error.message.includes("end of input")) {
    return new Unreadable(text.trimEnd().length, "The text ends too early: a closing }, ] or quote is missing.");
  }
  const lineStart = text.split("\n", error.lineNumber - 1).reduce((sum, line) => sum + line.length + 1, 0);
  const offset = Math.max(0, lineStart + error.columnNumber - 1);
  return new Unreadable(offset, causeAt(text.charAt(offset), text.slice(0, offset).trimEnd().at(-1) ?? ""));
}

function causeAt(found: string, before: string): string {
  if (/[“”‘’„]/.test(found)) return CURLY_QUOTES;
  if (found === "\n") return "A quote on this line is never closed. For a line break inside a text, write \\n.";
  if (found === "#") return "In JSON, a comment starts with // and not with #.";
  if (/[}\]]/.test(found))
    return `This ${found} does not fit here: a value is missing, or it closes the wrong bracket.`;
  if (found === ":") return "A key is missing before this colon, or a { before its key.";
  if (found === ",") return "This comma is one too many, or a value is missing before it.";
  if (/["'{[\w]/.test(found) && /["'}\]\w]/.test(before)) {
    return "A comma or a colon is missing before this, or a text lacks its quotes.";
  }
  return `"${found}" cannot stand here in JSON. If it is part of a text, put the text in quotes.`;
}
