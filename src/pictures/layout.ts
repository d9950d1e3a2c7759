import type { Box } from "../model/picture.js";
import type { Line } from "./ocr.js";
import { cellsOf, crop, heightOf, overlap, padded, quantile, type Raster, shareOf, wholeOf } from "./raster.js";

const CELL = 12;
/** Blank page is left out of the area only so far, or one line by itself would fill the picture. */
const LEAST_CONTENT = 0.2;
const SAME_SHADE = 10;
const BLACK = 45;
const WHITE = 225;

/** The lines, with their spacing, as a share of all that the picture shows besides the page that they are written on. */
export function shareOfText(raster: Raster, lines: Line[]): number {
  if (lines.length === 0) return 0;
  const boxes = lines.map((line) => padded(line, heightOf(line) * 0.35, raster));
  const pages = pagesOf(raster, lines);
  const isPage = (cell: Box): boolean => {
    const { grey } = crop(raster, cell);
    const [low, high] = [quantile(grey, 0.1), quantile(grey, 0.9)];
    // At night a whole landscape lies within a few shades.
    return (
      high - low <= 2 * SAME_SHADE &&
      pages.some((page) => Math.abs((low + high) / 2 - page) <= (page <= BLACK ? SAME_SHADE / 2 : SAME_SHADE))
    );
  };

  const cells = cellsOf(wholeOf(raster), Math.ceil(raster.width / CELL), Math.ceil(raster.height / CELL));
  let [text, other] = [0, 0];
  for (const cell of cells) {
    const covered = Math.min(
      boxes.reduce((sum, box) => sum + overlap(cell, box), 0),
      1,
    );
    text += covered;
    if (covered === 0 && !isPage(cell)) other++;
  }
  // Darkness with something in it, such as a hotbar, is as likely a cave as a page.
  const gloom = pages.some((page) => page <= BLACK) ? Math.min(other * 7, cells.length * 0.3) : 0;
  return text / Math.max(text + other, cells.length * LEAST_CONTENT + gloom);
}

/** The shades that much of the text stands on, and that of a margin all round, as beside speech bubbles. */
function pagesOf(raster: Raster, lines: Line[]): number[] {
  const letters = (some: Line[]): number => some.reduce((sum, line) => sum + line.letters, 0);
  const pages = lines
    .flatMap(({ page }) => page ?? [])
    .filter((shade) => letters(lines.filter(({ page }) => page !== null && isSame(page, shade))) >= letters(lines) / 4);
  const strips = cellsOf(wholeOf(raster), 1, 20).map((strip) => crop(raster, strip).grey);
  const [top = 0, bottom = 0] = [strips[0], strips.at(-1)].map((strip) => quantile(strip ?? [], 0.5));
  return pages.length > 0 && isSame(top, bottom) ? [...pages, top] : pages;
}

/** As near as one shade stays after compression. */
function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME_SHADE;
}

/** What lies under a white or black strip across the top, without its margins. Null if there is no such strip. */
export function underBand(raster: Raster, lines: Line[]): Box | null {
  const { width, height } = raster;
  const shade = quantile(crop(raster, { left: 0, right: width, top: 0, bottom: Math.ceil(height / 50) }).grey, 0.5);
  if (shade > BLACK && shade < WHITE) return null;

  const blanked = { ...raster, grey: raster.grey.slice() };
  for (const line of lines.filter(({ page, words }) => (page === null ? words > 0 : isSame(page, shade)))) {
    const { left, top, right, bottom } = padded(line, heightOf(line) * 0.15, raster);
    for (let y = top; y < bottom; y++) blanked.grey.fill(shade, y * width + left, y * width + right);
  }
  const filled = (box: Box): number => shareOf(crop(blanked, box).grey, (each) => !isSame(each, shade));

  const rows = cellsOf(wholeOf(raster), 1, height).map(filled);
  const run = Math.ceil(height / 12);
  const top = rows.findIndex((share, y) => share > 0.4 && shareOf(rows.slice(y, y + run), (next) => next > 0.4) > 0.9);
  // A picture that is pasted in starts with a straight edge, and a skyline does not.
  if (top < height * 0.05 || top > height * 0.55 || (rows[top - 6] ?? 0) > 0.15) return null;
  if (
    quantile(
      rows.slice(0, top).map((share) => share * 100),
      0.6,
    ) > 3
  )
    return null;

  const bottom = rows.findLastIndex((share) => share > 0.3) + 1;
  const columns = cellsOf({ left: 0, right: width, top, bottom }, width, 1).map((column) => filled(column) > 0.2);
  const box = { left: columns.indexOf(true), right: columns.lastIndexOf(true) + 1, top, bottom };
  return heightOf(box) >= height * 0.3 && box.left >= 0 && filled(box) >= 0.45 ? box : null;
}
