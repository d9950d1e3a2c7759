import type { Subject } from "../model/case.js";
import { link } from "./escape.js";

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Each distinct word with how often it occurs, the most frequent first. */
export function tally(words: string[]): [word: string, count: number][] {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** "3 × remove, 2 × comment". */
export function tallied(words: string[]): string {
  return tally(words)
    .map(([word, count]) => `${count} × ${word}`)
    .join(", ");
}

/** A link that reads as the item's own words, where those are still kept. */
export function subjectLink({ id, kind, title, excerpt, url }: Subject): string {
  return link((kind === "comment" ? excerpt : title) || id, url);
}
