import type { Box } from "../model/picture.js";
import type { Line } from "./lines.js";
import { cellsOf, crop, heightOf, overlap, padded, quantile, type Raster, shareOf, wholeOf } from "./raster.js";

const CELL = 12;
/** Blank page is left out of the area only so far, or one line in a dark cave would fill the picture. */
const LEAST_CONTENT = 0.25;
/** Shades this close are one shade, after compression. */
const SAME_SHADE = 10;

/** The lines, with their spacing, as a share of all that the picture shows besides the page that they are written on. */
export function shareOfText(raster: Raster, lines: Line[]): number {
  if (lines.length === 0) return 0;
  const boxes = lines.map((line) => padded(line, heightOf(line) * 0.35, raster));
  const pages = lines.flatMap(({ page }) => page ?? []);
  const isPage = (cell: Box): boolean => {
    const { grey } = crop(raster, cell);
    const [low, high] = [quantile(grey, 0.1), quantile(grey, 0.9)];
    // Around speech bubbles and cards, the page is white or black though no text stands on it.
    const isPaper = pages.length > 0 && (low >= 225 || high <= 20);
    return (
      high - low <= 2 * SAME_SHADE &&
      (isPaper || pages.some((page) => Math.abs(low + high - 2 * page) <= 2 * SAME_SHADE))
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
  return text / Math.max(text + other, cells.length * LEAST_CONTENT);
}

/** What lies under a white or black strip across the top, without its margins. Null if there is no such strip. */
export function underBand(raster: Raster, lines: Line[]): Box | null {
  const { width, height } = raster;
  const shade = quantile(crop(raster, { left: 0, right: width, top: 0, bottom: Math.ceil(height / 50) }).grey, 0.5);
  if (shade > 45 && shade < 225) return null;

  const blanked = { ...raster, grey: raster.grey.slice() };
  for (const line of lines.filter(({ page, words }) =>
    page === null ? words > 0 : Math.abs(page - shade) <= SAME_SHADE,
  )) {
    const { left, top, right, bottom } = padded(line, heightOf(line) * 0.15, raster);
    for (let y = top; y < bottom; y++) blanked.grey.fill(shade, y * width + left, y * width + right);
  }
  const filled = (box: Box): number => shareOf(crop(blanked, box).grey, (each) => Math.abs(each - shade) > SAME_SHADE);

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
