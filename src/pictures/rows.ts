import type { Box } from "../model/picture.js";
import { around, heightOf, quantile, type Raster, shareOf, widthOf } from "./raster.js";
import { type Layer, layersOf, type Shape } from "./shapes.js";

/** Shapes of one size that stand side by side on one baseline, as letters do. */
export interface Row extends Box {
  letters: Shape[];
  layer: Layer;
  /** Whether a shape is as white, or as black, as the letters are. */
  isInked(shape: Shape): boolean;
}

const SMALLEST_LETTER = 5;
/** A shape that is this much paler than its neighbours is scenery. */
const PALEST = { thin: 70, heavy: 25 };

/** Whatever may be a line of text. The same line may be found in several layers. */
export function rowsIn(raster: Raster): Row[] {
  const mayBeLetter = (shape: Shape): boolean =>
    heightOf(shape) >= SMALLEST_LETTER &&
    heightOf(shape) <= raster.height * 0.4 &&
    widthOf(shape) <= heightOf(shape) * 8 &&
    shape.pixels >= widthOf(shape) * heightOf(shape) * 0.12;
  return layersOf(raster).flatMap((layer) =>
    chains(layer.shapes.filter(mayBeLetter))
      .filter((shapes) => shapes.length > 1)
      .flatMap((shapes) => {
        const peak = quantile(
          shapes.map((shape) => shape.peak),
          layer.isLight ? 0.7 : 0.3,
        );
        const palest = isHeavy(shapes) ? PALEST.heavy : PALEST.thin;
        const isInked = (shape: Shape): boolean => (layer.isLight ? peak - shape.peak : shape.peak - peak) <= palest;
        const letters = withoutStrays(shapes.filter(isInked));
        return looksWritten(letters) ? [{ ...around(letters), letters, layer, isInked }] : [];
      }),
  );
}

/** Large and bold, so that every stroke has the ink's full shade. */
export function isHeavy(letters: Shape[]): boolean {
  const { size } = metricsOf(letters);
  return (
    size >= 20 &&
    quantile(
      letters.map(({ pixels }) => Math.sqrt(pixels)),
      0.5,
    ) >=
      size * 0.52
  );
}

interface Chain {
  letters: Shape[];
  /** Around its last few letters, so that one comma or stray shape does not lead it off. */
  tail: Box;
}

function chains(shapes: Shape[]): Shape[][] {
  const all: Chain[] = [];
  let open: Chain[] = [];
  let column = 0;
  for (const shape of shapes.sort((a, b) => a.left - b.left)) {
    if (shape.left > column) open = open.filter(({ tail }) => shape.left - tail.right <= heightOf(tail) * 1.5);
    column = shape.left;
    let best: Chain | undefined;
    let bestFit = 0.42;
    for (const chain of open) {
      const fit = fitOf(shape, chain.tail) * (chain.letters.length > 2 ? 1 : 0.9);
      if (fit > bestFit) [best, bestFit] = [chain, fit];
    }
    if (best) {
      best.letters.push(shape);
      best.tail = around(best.letters.slice(-3));
    } else {
      const chain = { letters: [shape], tail: shape };
      all.push(chain);
      open.push(chain);
    }
  }
  return all.map(({ letters }) => letters);
}

/** The height that the two share, over the height that they span. */
function fitOf(a: Box, b: Box): number {
  return (
    (Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top)) / (Math.max(a.bottom, b.bottom) - Math.min(a.top, b.top))
  );
}

function withoutStrays(letters: Shape[]): Shape[] {
  if (letters.length < 4) return letters;
  const { size, baseline } = metricsOf(letters);
  return letters.filter(({ top, bottom }) => top >= baseline - size * 1.5 && bottom <= baseline + size * 0.5);
}

function looksWritten(letters: Shape[]): boolean {
  if (letters.length < 2) return false;
  const box = around(letters);
  const { size, baseline } = metricsOf(letters);
  const isBlock = (shape: Shape): boolean => shape.pixels > widthOf(shape) * heightOf(shape) * 0.85;
  return (
    widthOf(box) >= size * (size >= 30 ? 1 : 2) &&
    letters.reduce((sum, letter) => sum + widthOf(letter), 0) >= widthOf(box) * 0.45 &&
    shareOf(letters, ({ bottom }) => Math.abs(bottom - baseline) <= Math.max(size * 0.1, 1)) >= 0.55 &&
    shareOf(letters, isBlock) < 0.6
  );
}

function metricsOf(letters: Shape[]): { size: number; baseline: number } {
  const bottoms = letters.map(({ bottom }) => bottom);
  return { size: quantile(letters.map(heightOf), 0.75), baseline: quantile(bottoms, 0.4) };
}
