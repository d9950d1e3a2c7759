import type { Line, ReadLine } from "./ocr.js";
import { around, crop, enlarged, heightOf, overlap, padded, quantile, type Raster, widthOf } from "./raster.js";
import type { Row } from "./rows.js";

const MOST_PLACES = 2;

/**
 * A watermark's strokes are so thin that every layer breaks them up, so the lower corners are also read unmasked,
 * both ways round. The lines count as unread, since the same words may have been read already.
 */
export async function smallPrintIn(raster: Raster, rows: Row[], read: ReadLine): Promise<Line[]> {
  const { width, height } = raster;
  const pieces = rows.filter((row) => row.top > height * 0.92 && row.letters.length >= 3);
  const seeds = pieces.filter((row) => row.left < width * 0.1 || row.right > width * 0.85);
  const lines: Line[] = [];
  for (const seed of seeds) {
    if (lines.length >= 2 * MOST_PLACES || lines.some((line) => overlap(seed, line) > 0.5)) continue;
    const size = heightOf(seed);
    const reach = { ...seed, left: seed.left - 5 * size, right: seed.right + 5 * size };
    const { left, right } = around(pieces.filter((piece) => piece === seed || overlap(piece, reach) > 0.4));
    const box = padded({ ...seed, left: left - size, right: right + size }, size * 0.3 + 1, raster);
    if (widthOf(box) < size * 4) continue;

    const part = crop(raster, box);
    const [dark, light] = [quantile(part.grey, 0.1), quantile(part.grey, 0.98)];
    const stretched = part.grey.map((shade) =>
      Math.min(Math.max((255 * (shade - dark)) / (light - dark || 1), 0), 255),
    );
    for (const grey of [stretched.map((shade) => 255 - shade), stretched]) {
      const reading = await read(enlarged({ ...part, grey }, Math.max(40 / part.height, 1)), "raw");
      lines.push({ ...box, ...reading, words: 0, page: null, outlined: false, letters: 0 });
    }
  }
  return lines;
}
