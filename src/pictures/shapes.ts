import type { Box } from "../model/picture.js";
import type { Raster } from "./raster.js";

export interface Shape extends Box {
  pixels: number;
  /** Its lightest shade if it is light, and else its darkest. */
  peak: number;
}

/** One way of telling ink from ground, and the connected shapes that it gives. */
export interface Layer {
  isLight: boolean;
  /** Its ink is white or black, so that little scenery gets into it. */
  isPure: boolean;
  /** For each pixel, its shape's place in `shapes` plus one, or 0 for ground. */
  labels: Int32Array;
  shapes: Shape[];
}

const WHITE = 205;
const BLACK = 55;
/** How far ink of another shade must differ from the pixels within `NEIGHBOURHOOD` of it. */
const CONTRAST = 28;
const NEIGHBOURHOOD = 20;

/** White and black ink are found whatever lies behind them, and any other shade where it stands out. */
export function layersOf(raster: Raster): Layer[] {
  const { grey } = raster;
  const local = localMeans(raster);
  const layer = (isLight: boolean, isPure: boolean, isInk: (shade: number, nearby: number) => boolean): Layer => {
    const labels = new Int32Array(grey.length);
    for (let at = 0; at < grey.length; at++) if (isInk(grey[at] ?? 0, local[at] ?? 0)) labels[at] = UNLABELLED;
    return { isLight, isPure, labels, shapes: label(labels, raster, isLight) };
  };
  return [
    layer(true, true, (shade) => shade >= WHITE),
    layer(false, true, (shade) => shade <= BLACK),
    layer(true, false, (shade, nearby) => shade >= nearby + CONTRAST),
    layer(false, false, (shade, nearby) => shade <= nearby - CONTRAST),
  ];
}

function localMeans({ width, height, grey }: Raster): Uint8Array {
  const blur = (from: Uint8Array, lines: number, lineStep: number, length: number, step: number): Uint8Array => {
    const to = new Uint8Array(from.length);
    const sums = new Uint32Array(length + 1);
    for (let line = 0; line < lines; line++) {
      const start = line * lineStep;
      for (let at = 0; at < length; at++) sums[at + 1] = (sums[at] ?? 0) + (from[start + at * step] ?? 0);
      for (let at = 0; at < length; at++) {
        const first = Math.max(at - NEIGHBOURHOOD, 0);
        const end = Math.min(at + NEIGHBOURHOOD + 1, length);
        to[start + at * step] = ((sums[end] ?? 0) - (sums[first] ?? 0)) / (end - first);
      }
    }
    return to;
  };
  return blur(blur(grey, height, width, width, 1), width, 1, height, width);
}

const UNLABELLED = -1;

/** Flood fill. Pixels that touch at a corner are joined, as pixel fonts need. */
function label(labels: Int32Array, { width, height, grey }: Raster, isLight: boolean): Shape[] {
  const shapes: Shape[] = [];
  const stack: number[] = [];
  for (let start = 0; start < labels.length; start++) {
    if (labels[start] !== UNLABELLED) continue;
    const shape = { left: width, top: height, right: 0, bottom: 0, pixels: 0, peak: grey[start] ?? 0 };
    const id = shapes.push(shape);
    labels[start] = id;
    for (let at: number | undefined = start; at !== undefined; at = stack.pop()) {
      const x = at % width;
      const y = (at - x) / width;
      shape.pixels++;
      shape.peak = isLight ? Math.max(shape.peak, grey[at] ?? 0) : Math.min(shape.peak, grey[at] ?? 0);
      shape.left = Math.min(shape.left, x);
      shape.top = Math.min(shape.top, y);
      shape.right = Math.max(shape.right, x + 1);
      shape.bottom = Math.max(shape.bottom, y + 1);
      for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
        for (let next = row * width + Math.max(x - 1, 0); next <= row * width + Math.min(x + 1, width - 1); next++) {
          if (labels[next] !== UNLABELLED) continue;
          labels[next] = id;
          stack.push(next);
        }
      }
    }
  }
  return shapes;
}
