import { crop, enlarged, heightOf, overlap, padded, quantile, type Raster, shareOf } from "./raster.js";
import type { Row } from "./rows.js";

/** A row, lifted off the picture. */
export interface Cutout {
  /** Black on white, large enough to read. */
  print: Raster;
  /** The shade behind the letters, if it is one plain shade. */
  page: number | null;
  outlined: boolean;
}

const READABLE_HEIGHT = 30;

export function cutOut(raster: Raster, row: Row): Cutout {
  const box = padded(row, heightOf(row) * 0.3 + 2, raster);
  const part = crop(raster, box);
  const { width, grey } = part;
  const { labels, shapes, isLight } = row.layer;
  const letters = new Set(row.letters);
  const middle = { ...box, top: row.top - heightOf(row) * 0.2, bottom: row.bottom + heightOf(row) * 0.2 };

  // Dots and commas are too small to have been chained.
  const ink = grey.map((_, at) => {
    const shape =
      shapes[(labels[(box.top + Math.floor(at / width)) * raster.width + box.left + (at % width)] ?? 0) - 1];
    return Number(shape !== undefined && (letters.has(shape) || overlap(shape, middle) === 1));
  });
  const near = grown(ink, width);
  const beyond = grown(near, width);
  const inkShade = quantile(
    grey.filter((_, at) => ink[at]),
    isLight ? 0.8 : 0.2,
  );
  const edgeShade = quantile(
    grey.filter((_, at) => beyond[at] && !near[at]),
    0.5,
  );
  const ground = grey.filter((_, at) => !beyond[at]);
  const groundShade = quantile(ground, 0.5);
  const isPlain = shareOf(ground, (shade) => Math.abs(shade - groundShade) <= 8) >= 0.8;

  const print = grey.map((shade, at) =>
    near[at] ? 255 * Math.min(Math.max((shade - inkShade) / (edgeShade - inkShade || 1), 0), 1) : 255,
  );
  return {
    print: enlarged({ ...part, grey: print }, Math.max(READABLE_HEIGHT / heightOf(row), 1)),
    page: isPlain ? groundShade : null,
    outlined: isLight && inkShade >= 190 && hasDarkEdge(part, ink, groundShade),
  };
}

function grown(mask: Uint8Array, width: number): Uint8Array {
  return mask.map((set, at) => set || mask[at - 1] || mask[at + 1] || mask[at - width] || mask[at + width] || 0);
}

/** Looks a few pixels out from the letters, each way by itself: a drop shadow lies on two sides only. */
function hasDarkEdge({ width, grey }: Raster, ink: Uint8Array, groundShade: number): boolean {
  // A hairline does not get black, but it does get darker than what lies behind it.
  const dark = Math.max(80, groundShade - 45);
  return [1, -1, width, -width].every((step) => {
    const edges: boolean[] = [];
    for (let at = 0; at < ink.length; at++) {
      if (!ink[at] || ink[at + step]) continue;
      edges.push([1, 2, 3, 4].some((distance) => (grey[at + step * distance] ?? 0) <= dark));
    }
    return shareOf(edges, Boolean) >= 0.8;
  });
}
