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
const EDGE_REACH = 7;

export function cutOut(raster: Raster, row: Row): Cutout {
  const box = padded(row, heightOf(row) * 0.3 + 2, raster);
  const part = crop(raster, box);
  const { width, grey } = part;
  const { labels, shapes, isLight } = row.layer;
  const letters = new Set(row.letters);
  const middle = { ...box, top: row.top - heightOf(row) * 0.2, bottom: row.bottom + heightOf(row) * 0.2 };

  const [strokes, ink] = [new Uint8Array(grey.length), new Uint8Array(grey.length)];
  for (let at = 0; at < grey.length; at++) {
    const label = labels[(box.top + Math.floor(at / width)) * raster.width + box.left + (at % width)];
    const shape = label ? shapes[label - 1] : undefined;
    if (!shape) continue;
    strokes[at] = Number(letters.has(shape));
    // Dots and commas are too small to have been chained.
    ink[at] = Number(strokes[at] || (row.isInked(shape) && overlap(shape, middle) === 1));
  }
  const near = grown(ink, width);
  const beyond = grown(near, width);
  const inkShade = quantile(
    grey.filter((_, at) => strokes[at]),
    isLight ? 0.8 : 0.2,
  );
  const edgeShade = quantile(
    grey.filter((_, at) => beyond[at] && !near[at]),
    0.5,
  );
  const ground = grey.filter((_, at) => !beyond[at]);
  const groundShade = quantile(ground, 0.5);
  const isPlain = shareOf(ground, (shade) => Math.abs(shade - groundShade) <= 8) >= 0.7;

  // On a plain page nothing needs masking, and a mask would lose the thinnest strokes.
  const isBare = isPlain && Math.abs(edgeShade - groundShade) <= 25;
  const [first, end] = [row.top, row.bottom].map((y) => (y - box.top) * width) as [number, number];
  const print = grey.map((shade, at) => {
    const isShown = near[at] || (isBare && at >= first && at < end);
    return isShown ? 255 * Math.min(Math.max((shade - inkShade) / (edgeShade - inkShade || 1), 0), 1) : 255;
  });
  return {
    print: enlarged({ ...part, grey: print }, Math.max(READABLE_HEIGHT / heightOf(row), 1)),
    page: isPlain ? groundShade : null,
    outlined: isLight && inkShade >= 190 && hasDarkEdge(part, strokes),
  };
}

function grown(mask: Uint8Array, width: number): Uint8Array {
  return mask.map((set, at) => set || mask[at - 1] || mask[at + 1] || mask[at - width] || mask[at + width] || 0);
}

/** Looks a few pixels out from the letters, each way by itself: a drop shadow lies on two sides only. */
function hasDarkEdge({ width, grey }: Raster, strokes: Uint8Array): boolean {
  return [1, -1, width, -width].every((step) => {
    const edges: boolean[] = [];
    for (let at = 0; at < strokes.length; at++) {
      if (!strokes[at] || strokes[at + step]) continue;
      let [darkest, rise] = [255, 0];
      for (let distance = 1; distance <= EDGE_REACH; distance++) {
        const shade = grey[at + step * distance] ?? darkest;
        // Another stroke is no sign of what lies behind this one.
        if (strokes[at + step * distance]) break;
        darkest = Math.min(darkest, shade);
        rise = Math.max(rise, shade - darkest);
      }
      // A hairline does not get black, but it does get darker than what lies beyond it.
      edges.push(darkest <= 85 || (darkest <= 160 && rise >= 35));
    }
    return shareOf(edges, Boolean) >= 0.7;
  });
}
