/** A text, made ready to be compared with many others. */
export interface Wording {
  text: string;
  plain: string;
  /** A hash of each word, sorted. */
  words: Int32Array;
  /** The length of the vector of its word counts. */
  norm: number;
  /** Its letter pairs as numbers, sorted. Few comparisons get far enough to need them. */
  pairs?: Int32Array;
}

export function wordingOf(text: string): Wording {
  const plain = plainOf(text);
  const words = new Int32Array(plain.split(" ").filter(Boolean).map(hashOf)).sort();
  return { text, plain, words, norm: Math.sqrt(product(words, words)) };
}

/** FNV-1a. */
function hashOf(word: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < word.length; index++) hash = Math.imul(hash ^ word.charCodeAt(index), 0x01000193);
  return hash;
}

function pairsOf(wording: Wording): Int32Array {
  if (wording.pairs) return wording.pairs;
  const letters = wording.plain.replaceAll(" ", "");
  wording.pairs = new Int32Array(Math.max(letters.length - 1, 0))
    .map((_, index) => (letters.charCodeAt(index) << 16) | letters.charCodeAt(index + 1))
    .sort();
  return wording.pairs;
}

function plainOf(text: string): string {
  const lower = text.toLowerCase().trim();
  const latin = lower.replace(/[^a-z0-9 ]/g, "");
  const anyScript = latin === lower ? latin : lower.replace(/[^\p{L}\p{N} ]/gu, "");
  // Stripped to a-z, all texts in another script would look alike.
  const isOtherScript = latin.replaceAll(" ", "").length * 2 < anyScript.replaceAll(" ", "").length;
  return (isOtherScript ? anyScript : latin).replace(/ {2,}/g, " ");
}

/** ContextMod's measure: the mean of three similarities, each out of 100, plus a bonus for length. */
export function isAlike(a: Wording, b: Wording, matchScore: number): boolean {
  if (a.text === b.text) return true;
  if (a.norm === 0 || b.norm === 0) return false;
  const shorter = Math.min(a.plain.length, b.plain.length);
  const longer = Math.max(a.plain.length, b.plain.length);
  const bonus = Math.min(15, 5 * Math.log(shorter) - 5);
  const reaches = (sum: number): boolean => (sum * 100) / 3 + bonus >= matchScore;
  // The dearer measures are worked out only while their best case could still reach the score.
  const byWords = product(a.words, b.words) / (a.norm * b.norm);
  if (!reaches(byWords + 1 + shorter / longer)) return false;
  const byPairs = dice(a, b);
  if (!reaches(byWords + byPairs + shorter / longer)) return false;
  return reaches(byWords + byPairs) || reaches(byWords + byPairs + 1 - editDistance(a.plain, b.plain) / longer);
}

/** The dot product of the counts in two sorted lists. */
function product(a: Int32Array, b: Int32Array): number {
  let sum = 0;
  for (let i = 0, start = 0; i < a.length; i++) {
    const word = a[i] ?? 0;
    while (start < b.length && (b[start] ?? 0) < word) start++;
    for (let j = start; j < b.length && b[j] === word; j++) sum++;
  }
  return sum;
}

function dice(one: Wording, other: Wording): number {
  const [a, b] = [pairsOf(one), pairsOf(other)];
  if (a.length === 0 || b.length === 0) return one.plain.trim() === other.plain.trim() ? 1 : 0;
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const difference = (a[i] ?? 0) - (b[j] ?? 0);
    if (difference === 0) shared++;
    if (difference <= 0) i++;
    if (difference >= 0) j++;
  }
  return (2 * shared) / (a.length + b.length);
}

function editDistance(a: string, b: string): number {
  const row = Uint32Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    let diagonal = i;
    let left = i + 1;
    for (let j = 0; j < b.length; j++) {
      const above = row[j + 1] ?? 0;
      left = Math.min(above + 1, left + 1, diagonal + (a.charCodeAt(i) === b.charCodeAt(j) ? 0 : 1));
      row[j + 1] = left;
      diagonal = above;
    }
  }
  return row[b.length] ?? 0;
}
