import { cut } from "../model/text.js";

const MOST_EDITS = 2;
/** Everyday words, with what a config calls the same thing. */
const OTHER_WORDS = new Map([
  ["nsfw", ["over_18", "over18"]],
  ["flair", ["link_flair_text", "flairText"]],
  ["karma", ["totalKarma"]],
  ["username", ["name"]],
  ["delete", ["remove"]],
  ["reply", ["comment"]],
]);

export function quoted(text: string): string {
  return `"${cut(text, 60).replace(/\p{Cc}/gu, " ")}"`;
}

/** "a, b or c". */
export function listed(words: string[], joint: "or" | "and" = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${joint} ${words.at(-1)}`;
}

/** The nearest of the words, if it is within two edits. Case is not counted. */
export function closest(word: string, words: string[]): string | undefined {
  return words
    .filter((each) => Math.abs(each.length - word.length) <= MOST_EDITS)
    .map((each) => ({ each, edits: editsBetween(word.toLowerCase(), each.toLowerCase()) }))
    .filter(({ edits }) => edits <= MOST_EDITS)
    .sort((a, b) => a.edits - b.edits)[0]?.each;
}

/** A sentence that names the likely intended word, or else the choices. */
export function hint(word: string, words: string[]): string {
  const isBegun = (each: string): boolean => word.length > 4 && each.startsWith(word);
  const meant =
    closest(word, words) ?? OTHER_WORDS.get(word)?.find((each) => words.includes(each)) ?? words.find(isBegun);
  if (meant !== undefined) return `Did you mean ${quoted(meant)}?`;
  return words.length === 0 ? "" : `Use ${cut(listed(words), 400)}.`;
}

/** Swapping two neighbours counts as one edit. Long words are compared by their beginnings. */
function editsBetween(first: string, second: string): number {
  const [a, b] = [first.slice(0, 60), second.slice(0, 60)];
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] : undefined;
      const replaced = (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(replaced, (last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, (swapped ?? Infinity) + 1));
    }
    [older, last] = [last, row];
  }
  return last[b.length] ?? 0;
}
