import { slipIn } from "../../rules/text-match.js";
import { closest } from "../wording.js";
import { kindsOf } from "./conditions.js";
import { fieldOf, fields } from "./fields.js";
import type { RuleFile } from "./parse.js";

const OTHER_KEYS = ["Action", "Actions", "Subject", "Description"];
const KEYS = [...fields.flatMap(({ name }) => [name, `!${name}`]), ...OTHER_KEYS];

/** Reports the header lines that would not do what their author meant. */
export function reviewHeaders(file: RuleFile): void {
  const { headers, message, whole } = file;
  const quoted = `${headers.get("subject")?.value.text} ${message.text}`.toLowerCase();
  for (const [name, { key, value }] of headers) {
    if (fieldOf(name)) {
      if (value.text === "") key.report("warning", `"${key.text}" has no pattern, so it is found in every item.`);
      const slip = slipIn(value.text);
      if (slip) value.report("warning", slip);
      if (/^[“‘].*[”’]$|^"[^"]*"$/.test(value.text)) {
        value.report("warning", "These quotes are part of the pattern, so the item must hold them too.");
      }
    } else if (!OTHER_KEYS.some((known) => known.toLowerCase() === name) && !quoted.includes(`{rule[${name}]`)) {
      // Passing over a misspelt condition would widen the rule.
      const meant = closest(key.text, KEYS);
      const hint = meant ? ` Did you mean "${meant}"?` : "";
      if (hint || name.startsWith("!")) key.report("error", `Unknown key "${key.text}".${hint}`);
      else key.report("warning", `"${key.text}" is not a field, so this line is not a condition and has no effect.`);
    }
  }

  if (kindsOf(file).length === 0) {
    const postsOnly = [...headers.keys()].map(fieldOf).find((field) => field?.postsOnly);
    const why = `an item's type is "submission" or "comment"${postsOnly ? `, and a comment has no ${postsOnly.name}` : ""}`;
    (headers.get("type") ?? headers.get("!type"))?.value.report("warning", `This rule can never match: ${why}.`);
  }

  const stray = message.split("\n").find(({ text }) => isHeaderLine(text));
  const acts = headers.has("action") || headers.has("actions");
  if (stray && (!acts || stray.text === message.text.split("\n", 1)[0])) {
    stray.report("warning", "This line is part of the message, because the header ends at the first blank line.");
  } else if (!acts) {
    whole.report("warning", 'This rule has no "Actions" line. Write "Actions: none" if it is meant to do nothing.');
  }
}

function isHeaderLine(line: string): boolean {
  const key = /^(!?\w+):/.exec(line)?.[1]?.toLowerCase() ?? "";
  return fieldOf(key) !== undefined || /^actions?$/.test(key);
}
