import { cornerPatches } from "./corners.js";
import type { Line, ReadLine } from "./ocr.js";
import { crop, enlarged, heightOf, padded, quantile, type Raster } from "./raster.js";

const READABLE_HEIGHT = 40;

/**
 * A watermark's strokes are so thin that every layer breaks them up, so the lower corners are also read unmasked, in
 * several ways, each of which slips on other letters. The lines count as unread, since they may have been read already.
 */
export async function smallPrintIn(raster: Raster, read: ReadLine): Promise<Line[]> {
  const lines: Line[] = [];
  for (const patch of cornerPatches(raster)) {
    // The patch may leave out tall letters, tails, and a thin letter at either end.
    const size = heightOf(patch);
    const box = padded({ ...patch, left: patch.left - size, right: patch.right + size }, size * 0.55 + 1, raster);
    const part = crop(raster, box);
    const inner = enclosed(part);
    const prints = [
      stretched(inner, { ink: 0.97, ground: 0.5 }),
      stretched(inner, { ink: 0.92, ground: 0.3 }),
      stretched(part, { ink: 0.98, ground: 0.1 }),
      stretched(part, { ink: 0.02, ground: 0.9 }),
    ];
    for (const print of prints) {
      const reading = await read(enlarged(print, Math.max(READABLE_HEIGHT / print.height, 1)), "raw");
      lines.push({ ...box, ...reading, words: 0, page: null, outlined: false, letters: 0 });
    }
  }
  return lines;
}

/** Takes away all light that can be reached from the border, which leaves what a darker outline shuts in. */
function enclosed(part: Raster): Raster {
  const { width, grey } = part;
  const [first, last] = [width, grey.length - width - 1];
  const reached = grey.map((shade, at) => (at < first || at > last || (at + 1) % width <= 1 ? shade : 0));
  for (const step of [1, -1, 1, -1]) {
    for (let at = step > 0 ? first : last; at >= first && at <= last; at += step) {
      const nearby = Math.max(reached[at] ?? 0, reached[at - step] ?? 0, reached[at - step * width] ?? 0);
      reached[at] = Math.min(grey[at] ?? 0, nearby);
    }
  }
  return { ...part, grey: grey.map((shade, at) => shade - (reached[at] ?? 0)) };
}

/** Makes the shade at one quantile black, and that at another white. */
function stretched(part: Raster, shares: { ink: number; ground: number }): Raster {
  const [ink, ground] = [quantile(part.grey, shares.ink), quantile(part.grey, shares.ground)];
  const grey = part.grey.map((shade) => 255 * Math.min(Math.max((shade - ink) / (ground - ink || 1), 0), 1));
  return { ...part, grey };
}
