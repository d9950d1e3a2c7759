/** A text, made ready to be compared with many others. */
export interface Wording {
  text: string;
  plain: string;
  words: Map<string, number>;
  /** The length of `words` as a vector. */
  norm: number;
  /** Its letter pairs as numbers, sorted. */
  pairs: Uint32Array;
}

export function wordingOf(text: string): Wording {
  const plain = plainOf(text);
  const words = new Map<string, number>();
  for (const word of plain.split(" ")) if (word) words.set(word, (words.get(word) ?? 0) + 1);
  const letters = plain.replaceAll(" ", "");
  const pairs = new Uint32Array(Math.max(letters.length - 1, 0));
  for (let index = 0; index < pairs.length; index++) {
    pairs[index] = letters.charCodeAt(index) * 0x10000 + letters.charCodeAt(index + 1);
  }
  return { text, plain, words, norm: Math.hypot(...words.values()), pairs: pairs.sort() };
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
  if (a.words.size === 0 || b.words.size === 0) return false;
  const shorter = Math.min(a.plain.length, b.plain.length);
  const longer = Math.max(a.plain.length, b.plain.length);
  const bonus = Math.min(15, 5 * Math.log(shorter) - 5);
  const reaches = (sum: number): boolean => (sum * 100) / 3 + bonus >= matchScore;
  // The dearer measures are worked out only while their best case could still reach the score.
  const byWords = cosine(a, b);
  if (!reaches(byWords + 1 + shorter / longer)) return false;
  const byPairs = dice(a, b);
  if (!reaches(byWords + byPairs + shorter / longer)) return false;
  return reaches(byWords + byPairs) || reaches(byWords + byPairs + 1 - editDistance(a.plain, b.plain) / longer);
}

function cosine(a: Wording, b: Wording): number {
  let product = 0;
  for (const [word, count] of a.words) product += count * (b.words.get(word) ?? 0);
  return product / (a.norm * b.norm);
}

function dice({ pairs: a, plain }: Wording, { pairs: b, plain: other }: Wording): number {
  if (a.length === 0 || b.length === 0) return plain.trim() === other.trim() ? 1 : 0;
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
