import type { Box } from "../model/picture.js";

/** A picture in grey, row by row. A box in it is in pixels, and ends before `right` and `bottom`. */
export interface Raster {
  width: number;
  height: number;
  grey: Uint8Array;
}

export const widthOf = (box: Box): number => box.right - box.left;
export const heightOf = (box: Box): number => box.bottom - box.top;

export function wholeOf({ width, height }: Raster): Box {
  return { left: 0, top: 0, right: width, bottom: height };
}

export function around(boxes: Box[]): Box {
  return {
    left: Math.min(...boxes.map((box) => box.left)),
    top: Math.min(...boxes.map((box) => box.top)),
    right: Math.max(...boxes.map((box) => box.right)),
    bottom: Math.max(...boxes.map((box) => box.bottom)),
  };
}

/** Grown on every side, within the picture. */
export function padded(box: Box, margin: number, { width, height }: Raster): Box {
  const by = Math.round(margin);
  return {
    left: Math.max(box.left - by, 0),
    top: Math.max(box.top - by, 0),
    right: Math.min(box.right + by, width),
    bottom: Math.min(box.bottom + by, height),
  };
}

/** The share of `box` that lies in `other`. */
export function overlap(box: Box, other: Box): number {
  const width = Math.min(box.right, other.right) - Math.max(box.left, other.left);
  const height = Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top);
  return width > 0 && height > 0 ? (width * height) / (widthOf(box) * heightOf(box)) : 0;
}

/** Cuts a box into a grid, row by row. */
export function cellsOf(box: Box, columns: number, rows: number): Box[] {
  const x = (column: number): number => box.left + Math.round((widthOf(box) * column) / columns);
  const y = (row: number): number => box.top + Math.round((heightOf(box) * row) / rows);
  return Array.from({ length: columns * rows }, (_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    return { left: x(column), top: y(row), right: x(column + 1), bottom: y(row + 1) };
  });
}

export function crop(raster: Raster, box: Box): Raster {
  const [width, height] = [widthOf(box), heightOf(box)];
  const grey = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (box.top + y) * raster.width + box.left;
    grey.set(raster.grey.subarray(start, start + width), y * width);
  }
  return { width, height, grey };
}

/** Bilinear. */
export function enlarged(source: Raster, factor: number): Raster {
  const [width, height] = [Math.round(source.width * factor), Math.round(source.height * factor)];
  const grey = new Uint8Array(width * height);
  const at = (x: number, y: number): number =>
    source.grey[Math.min(y, source.height - 1) * source.width + Math.min(x, source.width - 1)] ?? 0;
  for (let y = 0; y < height; y++) {
    const fromY = Math.max((y + 0.5) / factor - 0.5, 0);
    const row = Math.floor(fromY);
    for (let x = 0; x < width; x++) {
      const fromX = Math.max((x + 0.5) / factor - 0.5, 0);
      const column = Math.floor(fromX);
      const upper = at(column, row) + (at(column + 1, row) - at(column, row)) * (fromX - column);
      const lower = at(column, row + 1) + (at(column + 1, row + 1) - at(column, row + 1)) * (fromX - column);
      grey[y * width + x] = upper + (lower - upper) * (fromY - row);
    }
  }
  return { width, height, grey };
}

export function mean(values: Uint8Array): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / Math.max(values.length, 1);
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return Uint16Array.from(values).sort()[Math.floor((values.length - 1) * share)] ?? 0;
}

export function shareOf<T>(values: ArrayLike<T>, test: (value: T) => boolean): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) if (test(values[index] as T)) count++;
  return count / Math.max(values.length, 1);
}
