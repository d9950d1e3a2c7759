import { checkValue } from "./check.js";
import { type Fault, locateJson } from "./json.js";
import { type BotRules, botRulesSchema } from "./standard.js";

export interface BotRulesProblem {
  /** Both count from 1. */
  line: number;
  column: number;
  message: string;
}

export interface ParsedBotRules {
  /** Present only when there are no problems. */
  rules?: BotRules;
  problems: BotRulesProblem[];
}

const MAX_CHARACTERS = 20_000;
/** What stands before the document: an opening fence, or the margin of an indented block, with any prose above. */
const OPENING = /^[ \t]*(?:```+|~~~+)[ \t]*[\w-]*[ \t]*$|(?<=\n\n)(?: {4}|\t)(?=\{)/m;
/** A closing fence, or the prose below an indented block. */
const CLOSING = { fence: /^[ \t]*(?:```|~~~)/m, indent: /(?<=\}[ \t]*\n\n+)(?=[^\s{}[\]",])/ };

/** Reads the text of a wiki page or a file. A blank one sets no limits. */
export function parseBotRules(text: string): ParsedBotRules {
  if (text.length > MAX_CHARACTERS) {
    const message = `The document has ${text.length} characters, and the limit is ${MAX_CHARACTERS}.`;
    return { problems: [{ line: 1, column: 1, message }] };
  }
  const json = withoutWikiMarkup(text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"));
  if (json.trim() === "") return { rules: {}, problems: [] };

  const root = locateJson(json);
  if ("message" in root) return { problems: [toProblem(root, json)] };
  const problems = checkValue(root, botRulesSchema, "The document").map((fault) => toProblem(fault, json));
  return problems.length > 0 ? { problems } : { rules: root.value as BotRules, problems };
}

/** Blanks what surrounds the document, so that lines and columns stay as the moderator sees them. */
function withoutWikiMarkup(text: string): string {
  const opening = OPENING.exec(text);
  if (!opening || /^\s*[{[]\s*["{}]/.test(text)) return text;

  const start = opening.index + opening[0].length;
  const rest = text.slice(start);
  const length = rest.search(opening[0].trim() ? CLOSING.fence : CLOSING.indent);
  return text.slice(0, start).replace(/[^\n]/g, " ") + (length === -1 ? rest : rest.slice(0, length));
}

function toProblem({ offset, message }: Fault, text: string): BotRulesProblem {
  const before = text.slice(0, offset);
  return { line: before.split("\n").length, column: offset - before.lastIndexOf("\n"), message };
}
