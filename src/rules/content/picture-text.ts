import type { PictureLine } from "../../model/picture.js";

export function wordsIn(lines: PictureLine[]): number {
  return lines.reduce((sum, { words }) => sum + words, 0);
}

/** As one line, so that a phrase is found wherever the picture wraps it. */
export function textOf(lines: PictureLine[]): string {
  return lines.flatMap(({ text, words }) => (words > 0 ? text : [])).join(" ");
}
