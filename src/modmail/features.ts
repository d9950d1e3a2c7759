import type { Features } from "../model/mail-record.js";

/** English words that say little. A team's few examples cannot show which these are, so they are listed. */
const FILLERS = new Set(
  `a about am an and any are as at be been but by can could did do does for from get got had has have hello hey hi i
  if im in is it its ive just know like me my need of on or our please pls so some tell that the their them there this
  to u us want was we were will with would you your`.split(/\s+/),
);
const FILLER_WEIGHT = 0.35;
const PAIR_WEIGHT = 0.5;
/** Cutting words short is a stemmer that works in many languages. */
const STEM_LENGTH = 5;
const RUN_LENGTHS = [3, 4, 5];

/** In lower case, without accents or punctuation. */
export function wordsOf(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/https?:\/\/[^\s)]+/g, " link ")
    .replace(/[\u0300-\u036f]|['’]/g, "");
  return plain.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu) ?? [];
}

/** The stems of the words that carry meaning. */
export function keywordsOf(text: string): string[] {
  return wordsOf(text)
    .filter((word) => !FILLERS.has(word))
    .map(stemOf);
}

export function featuresOf(text: string): Features {
  const [words, letters] = [new Map<number, number>(), new Map<number, number>()];
  const add = (group: Map<number, number>, feature: string, weight: number): void => {
    const hash = hashOf(feature);
    group.set(hash, Math.max(group.get(hash) ?? 0, Math.round(weight * 100) / 100));
  };

  let previous: { stem: string; weight: number } | null = null;
  for (const word of wordsOf(text)) {
    const [stem, weight] = [stemOf(word), FILLERS.has(word) ? FILLER_WEIGHT : 1];
    add(words, `=${stem}`, weight);
    if (previous) add(words, `=${previous.stem} ${stem}`, (PAIR_WEIGHT * (previous.weight + weight)) / 2);
    previous = { stem, weight };

    const runs = runsOf(` ${word.replace(/\d/g, "0")} `);
    for (const run of runs) add(letters, run, weight / runs.length ** 0.25);
  }
  const sorted = (group: Map<number, number>): Features["words"] => [...group].sort(([a], [b]) => a - b);
  return { words: sorted(words), letters: sorted(letters) };
}

function stemOf(word: string): string {
  return word.slice(0, STEM_LENGTH).replace(/\d/g, "0");
}

function runsOf(word: string): string[] {
  const runs: string[] = [];
  for (const length of RUN_LENGTHS) {
    for (let start = 0; start + length <= word.length; start++) runs.push(word.slice(start, start + length));
  }
  return runs;
}

/** FNV-1a, cut to 30 bits. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 2;
}
