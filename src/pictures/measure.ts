import { type Box, COVERED, FINGERPRINT_SIDE, type Fingerprint, type Picture } from "../model/picture.js";
import { shareOfText, underBand } from "./layout.js";
import { linesIn } from "./lines.js";
import type { Line, ReadLine } from "./ocr.js";
import { cellsOf, crop, heightOf, mean, overlap, padded, type Raster, wholeOf } from "./raster.js";

export async function measure(raster: Raster, read: ReadLine): Promise<Picture> {
  const { width, height } = raster;
  const lines = await linesIn(raster, read);
  const text = lines.filter(({ words }) => words > 0);
  const print = lines.filter(({ words, page, letters }) => words > 0 || (page !== null && letters >= 8));
  const captions = lines.filter(({ words, outlined }) => words > 0 || outlined);
  const body = underBand(raster, lines);
  const textShare = shareOfText(raster, text);
  return {
    aspect: width / height,
    lines: lines.map(({ left, top, right, bottom, text, words, outlined }) => ({
      left: left / width,
      top: top / height,
      right: right / width,
      bottom: bottom / height,
      text,
      words,
      outlined,
    })),
    textShare,
    printShare: print.length > text.length ? shareOfText(raster, print) : textShare,
    band: (body?.top ?? 0) / height,
    fingerprints: [wholeOf(raster), ...(body ? [body] : [])].map((box) => fingerprintOf(raster, box, captions)),
  };
}

function fingerprintOf(raster: Raster, box: Box, captions: Line[]): Fingerprint {
  const covers = captions.map((line) => padded(line, heightOf(line) * 0.15, raster));
  return cellsOf(box, FINGERPRINT_SIDE, FINGERPRINT_SIDE).map((cell) =>
    covers.some((cover) => overlap(cell, cover) > 0) ? COVERED : Math.round(mean(crop(raster, cell).grey)),
  );
}
