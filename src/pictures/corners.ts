import type { Box } from "../model/picture.js";
import { crop, heightOf, quantile, type Raster, widthOf } from "./raster.js";

/** A corner, as shares of the picture's width and of its longer side. */
const CORNER = { width: 0.45, height: 0.06 };
/** The least step in shade that an edge of a stroke has. */
const FAINTEST = 12;
const LOWEST = 5;

/** In each lower corner, the patch that is fullest of upright strokes, if it is shaped like a line of print. */
export function cornerPatches(raster: Raster): Box[] {
  const { width, height } = raster;
  const reach = Math.round(width * CORNER.width);
  const top = height - Math.round(Math.min(Math.max(width, height) * CORNER.height, height * 0.15, 120));
  return [0, width - reach].flatMap((left) => {
    const patch = densest(strokesIn(crop(raster, { left, right: left + reach, top, bottom: height })));
    if (heightOf(patch) < LOWEST || widthOf(patch) < heightOf(patch) * 3) return [];
    return { left: left + patch.left, right: left + patch.right, top: top + patch.top, bottom: top + patch.bottom };
  });
}

/** How much each pixel is lighter, or darker, than what lies on both sides of it. */
function strokesIn(corner: Raster): Raster {
  const { grey } = corner;
  const ridge = (shade: number, at: number, by: number): number => {
    const [before, after] = [shade - (grey[at - by] ?? shade), shade - (grey[at + by] ?? shade)];
    return before * after > 0 ? Math.min(Math.abs(before), Math.abs(after)) : 0;
  };
  return { ...corner, grey: grey.map((shade, at) => Math.max(ridge(shade, at, 2), ridge(shade, at, 4))) };
}

/** The box with the largest sum, once the level of the ground is taken off: Kadane's method, for each span of rows. */
function densest({ width, height, grey }: Raster): Box {
  const level = Math.max(quantile(grey, 0.99) * 0.2, quantile(grey, 0.75) * 1.3, FAINTEST);
  let best = { left: 0, right: 0, top: 0, bottom: 0 };
  let most = 0;
  for (let top = 0; top < height; top++) {
    const columns = new Float32Array(width);
    for (let bottom = top + 1; bottom <= height; bottom++) {
      for (let x = 0, left = 0, sum = 0; x < width; x++) {
        const column = (columns[x] ?? 0) + (grey[(bottom - 1) * width + x] ?? 0) - level;
        columns[x] = column;
        if (sum <= 0) [sum, left] = [0, x];
        sum += column;
        if (sum > most) [most, best] = [sum, { left, right: x + 1, top, bottom }];
      }
    }
  }
  return best;
}
