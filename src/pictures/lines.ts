import type { Box } from "../model/picture.js";
import { cutOut } from "./cutout.js";
import type { Reading, ReadLine } from "./ocr.js";
import { heightOf, overlap, type Raster, widthOf } from "./raster.js";
import { type Row, rowsIn } from "./rows.js";

export interface Line extends Box, Reading {
  page: number | null;
  outlined: boolean;
  letters: number;
}

/** Foliage and brickwork are full of rows. After this many more misses than hits, the rest is taken for scenery. */
const PATIENCE = 25;
const MOST_ROWS = 200;

/** Finds the lines of text and reads each by itself, which is surer and quicker on a busy picture than reading it whole. */
export async function linesIn(raster: Raster, read: ReadLine): Promise<Line[]> {
  const lines: Line[] = [];
  const misses: Line[] = [];
  const isAmong = (box: Box, others: Box[]): boolean =>
    others.reduce((sum, other) => sum + overlap(box, other), 0) > 0.5;

  for (const row of rowsIn(raster).sort((a, b) => promise(b) - promise(a))) {
    if (misses.length >= PATIENCE + lines.length || misses.length + lines.length >= MOST_ROWS) break;
    if (isAmong(row, lines)) continue;
    const { print, page, outlined } = cutOut(raster, row);
    const { left, top, right, bottom } = row;
    const line = { left, top, right, bottom, page, outlined, letters: row.letters.length, ...(await read(print)) };
    (line.words > 0 ? lines : misses).push(line);
  }
  for (const miss of misses) if (!isAmong(miss, lines)) lines.push(miss);
  return lines.sort((a, b) => a.top - b.top || a.left - b.left);
}

/** Long and large rows come first, and light letters before their own dark outlines. */
function promise(row: Row): number {
  return widthOf(row) * Math.sqrt(heightOf(row) * row.letters.length) * (row.layer.isLight ? 1.5 : 1);
}
