import type { Box } from "../model/picture.js";
import { cutOut } from "./cutout.js";
import type { Line, ReadLine } from "./ocr.js";
import { heightOf, overlap, type Raster, widthOf } from "./raster.js";
import { isHeavy, type Row, rowsIn } from "./rows.js";
import { smallPrintIn } from "./small-print.js";

/** Foliage and brickwork are full of rows. After this many more misses than hits, the rest is taken for scenery. */
const PATIENCE = 25;
const MOST_ROWS = 200;

/** Finds the lines of text and reads each by itself, which is surer and quicker on a busy picture than reading it whole. */
export async function linesIn(raster: Raster, read: ReadLine): Promise<Line[]> {
  let lines: Line[] = [];
  const misses: Line[] = [];
  let tries = 0;

  const rows = rowsIn(raster).sort((a, b) => promise(b) - promise(a));
  for (const row of rows) {
    if (misses.length >= PATIENCE + lines.length || tries >= MOST_ROWS) break;
    // A line that was read badly gets another chance in each other layer that holds most of it.
    const rivals = isAmong(row, lines) ? lines.filter((line) => overlap(row, line) > 0.1) : [];
    if (rivals.length > 0 && !rivals.some((line) => line.doubtful > line.sure / 4 && overlap(line, row) > 0.5))
      continue;

    tries++;
    const { print, page, outlined } = cutOut(raster, row);
    const { left, top, right, bottom } = row;
    const line = { left, top, right, bottom, page, outlined, letters: row.letters.length, ...(await read(print)) };
    if (line.words === 0) misses.push(line);
    else if (line.sure >= rivals.reduce((sum, { sure }) => sum + sure, 0)) {
      line.outlined ||= rivals.some((rival) => rival.outlined);
      lines = [...lines.filter((each) => !rivals.includes(each)), line];
    }
  }
  for (const miss of misses) {
    // A watermark is seldom read well, so every attempt at the foot of the picture is kept.
    if (
      miss.top > raster.height * 0.9 ||
      !isAmong(miss, miss.outlined ? lines.filter(({ outlined }) => outlined) : lines)
    )
      lines.push(miss);
  }
  lines.push(...(await smallPrintIn(raster, read)));
  return lines.sort((a, b) => a.top - b.top || a.left - b.left);
}

function isAmong(box: Box, others: Box[]): boolean {
  return others.reduce((sum, other) => sum + overlap(box, other), 0) > 0.5;
}

/** Long and large rows come first, light letters before their own dark outlines, and clean layers before others. */
function promise(row: Row): number {
  const { isLight, isPure } = row.layer;
  const favour = (isLight ? 1.5 : 1) * (isPure && isLight && isHeavy(row.letters) ? 2 : 1);
  return widthOf(row) * Math.sqrt(heightOf(row) * row.letters.length) * favour;
}
