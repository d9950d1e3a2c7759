import { messageOf } from "../model/errors.js";
import type { Pattern, Patterns } from "../model/patterns.js";
import { cut, oneLine } from "../model/text.js";
import type { Site } from "./rule.js";

export type TextMatch = (text: string, patterns: Patterns) => boolean;

/** What a string without slashes means: the same text, the same in any case, a part in any case, or a pattern. */
export type PlainMeaning = "exact" | "whole" | "part" | "pattern";

/** Reads `/pattern/flags`. Gives null for any other text, such as `/r/pics`. */
export function slashed(text: string): Pattern | null {
  const [, source, flags = ""] = /^\/(.+)\/([dgimsuvy]*)$/s.exec(text.trim()) ?? [];
  return source === undefined || new Set(flags).size < flags.length ? null : { source, flags };
}

/** Words for a pattern that is valid, and cannot be what its author meant. */
export function slipIn(source: string): string | undefined {
  if (source.includes("\b")) {
    return "Inside double quotes \\b is a backspace, so this never matches. Use single quotes in YAML, or \\\\b in JSON.";
  }
  if (/^\[[a-z ]{2,}\]$/i.test(source)) {
    return `This matches any one of those letters. To match the brackets, write \\${source.slice(0, -1)}\\].`;
  }
  if (/[a-z][\u0300-\u036f]/i.test(source)) {
    return "An accent here is a character of its own, so this misses the letter as people type it. Retype the letter.";
  }
  const bare = source.replaceAll("\\b", "").replace(/\\.|\[(?:\\.|[^\]\\[])*\]/gs, "x");
  const choices = /^\((?:\?:)?([^()]*)\)$/.exec(bare)?.[1] ?? bare.replace(/\([^()]*\)/g, "x");
  if (!/^\||\|\||\|$/.test(choices)) return undefined;
  return "A | in this pattern has nothing on one side, so the pattern matches any text. Delete that |.";
}

/** Reports a pattern that cannot be compiled. */
export function vetted(pattern: Pattern, site: Site): Pattern {
  const slip = slipIn(pattern.source);
  if (slip) site.warn(slip);
  try {
    new RegExp(pattern.source, pattern.flags);
  } catch (error) {
    const cause = messageOf(error).split(": ").at(-1)?.toLowerCase();
    const hint = /^\(\?[a-z]+\)/.test(pattern.source) ? " Write flags after the pattern, as in /pattern/i." : "";
    site.error(`${quoted(pattern.source)} is not a valid regular expression: ${cause}.${hint}`);
  }
  return pattern;
}

/** Any one of the entries is enough. A `/pattern/` without flags ignores case. */
export function compileTextMatch(entries: string[], meaning: PlainMeaning, site: Site): TextMatch {
  const fold = (text: string): string => (meaning === "exact" ? text : text.toLowerCase());
  const plain = new Set<string>();
  const searches: Pattern[] = [];
  for (const [index, entry] of entries.entries()) {
    const place = entries.length > 1 ? site.at(index) : site;
    const pattern = slashed(entry);
    if (pattern) searches.push(vetted({ source: pattern.source, flags: pattern.flags || "i" }, place));
    else if (meaning === "pattern") searches.push(vetted({ source: entry, flags: "" }, place));
    else plain.add(fold(entry));
    if (!pattern && meaning === "whole" && /[\s,/]/.test(entry)) {
      place.warn(`${quoted(entry)} is not one name, so it matches nothing. Write a list of bare names, as in [a, b].`);
    }
  }
  const parts = meaning === "part" ? [...plain].filter(Boolean) : [];
  return (text, patterns) => {
    const folded = fold(text);
    if (plain.has(folded) || parts.some((part) => folded.includes(part))) return true;
    return searches.some((pattern) => patterns.search(pattern, [text])[0]);
  };
}

export function quoted(text: string): string {
  return `"${cut(oneLine(text.slice(0, 400)), 60)}"`;
}

/** "a, b, c and 4 more". */
export function someOf(names: string[], most = 3): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
