import { messageOf, Unavailable } from "../model/errors.js";
import { LARGEST_PICTURE_BYTES } from "../model/picture.js";
import type { Raster } from "./raster.js";

const MOST_PIXELS = 50_000_000;
const DECODE_SECONDS = 10;
/** Pictures are scaled into this range of pixels: small print needs the lower end, and time sets the upper. */
const WORKING_PIXELS = { least: 900_000, most: 2_100_000 };
const LONGEST_SIDE = 8000;
const SHORTEST_SIDE = 20;

/** The decoder knows more formats, such as SVG, which strangers' files have no business reaching. */
const SIGNATURES = /^(?:ffd8ff|89504e47|47494638|52494646.{8}57454250)/;

export function tooLarge(): Unavailable {
  return new Unavailable(`the picture is larger than ${LARGEST_PICTURE_BYTES / 2 ** 20} MB`);
}

/** The first frame, upright and in grey. sharp does the work on threads of its own. */
export async function decode(bytes: Uint8Array): Promise<Raster> {
  if (bytes.length > LARGEST_PICTURE_BYTES) throw tooLarge();
  if (!SIGNATURES.test(Buffer.from(bytes.subarray(0, 12)).toString("hex"))) {
    throw new Unavailable("the file is not a JPEG, PNG, WebP or GIF picture");
  }
  try {
    const { default: sharp } = await import("sharp");
    sharp.cache(false);
    const image = sharp(bytes, { autoOrient: true, failOn: "error", limitInputPixels: false });
    const { width, height } = (await image.metadata()).autoOrient;
    const pixels = width * height;
    if (pixels > MOST_PIXELS) throw new Unavailable(`the picture has more than ${MOST_PIXELS / 1e6} million pixels`);

    const wanted = Math.min(Math.max(pixels, WORKING_PIXELS.least), WORKING_PIXELS.most);
    const scale = Math.min(Math.sqrt(wanted / pixels), 3, LONGEST_SIDE / Math.max(width, height));
    const side = (length: number): number => Math.max(Math.round(length * scale), SHORTEST_SIDE);
    const { data, info } = await image
      .flatten({ background: "white" })
      .resize(side(width), side(height), { fit: "fill" })
      .greyscale()
      .raw()
      .timeout({ seconds: DECODE_SECONDS })
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, grey: data };
  } catch (error) {
    if (error instanceof Unavailable) throw error;
    throw new Unavailable(`the picture could not be decoded: ${messageOf(error).split("\n")[0]}`);
  }
}
