import sharp from "sharp";
import { Dice, times } from "./dice.js";
import * as scenes from "./scenes.js";

export type Label = "text" | "meme" | "neither";

export interface Sample {
  name: string;
  kind: string;
  label: Label;
  draw: () => Promise<Buffer>;
}

/** How many of each kind one half holds. */
export const KINDS: [kind: string, label: Label, count: number, scene: scenes.Scene][] = [
  ["page", "text", 16, scenes.page],
  ["social post", "text", 12, scenes.socialPost],
  ["phone chat", "text", 10, scenes.phoneChat],
  ["poster", "text", 12, scenes.poster],
  ["captions", "meme", 30, scenes.captioned],
  ["band", "meme", 20, scenes.banded],
  ["watermark", "meme", 10, scenes.watermarked],
  ["game screen", "neither", 60, scenes.game],
  ["bare picture", "neither", 10, scenes.bare],
  ["signed picture", "neither", 10, scenes.signed],
  ["titled picture", "neither", 10, scenes.titled],
];

/** The thresholds were chosen on `tuning` and on other seeds, never on `held-out`, which is reported. */
export const HALVES = { tuning: 0, "held-out": 900_000 };

export function samplesOf(firstSeed: number): Sample[] {
  return KINDS.flatMap(([kind, label, count, scene], kindIndex) =>
    times(count, (index) => ({
      name: `${kind} ${index}`,
      kind,
      label,
      async draw() {
        const dice = new Dice(firstSeed + kindIndex * 1000 + index);
        return posted(dice, await scene(dice));
      },
    })),
  );
}

/** A template as a moderator would teach it, and as three users would post it: recompressed, captioned, under a band. */
export async function templateFamily(seed: number, scene = scenes.bare): Promise<{ taught: Buffer; posts: Buffer[] }> {
  const dice = new Dice(seed);
  const base = await scene(dice);
  const captioned = (): scenes.Drawing => ({ ...base, svg: base.svg + scenes.captions(dice, base) });
  const taught = await posted(dice, dice.chance(0.5) ? base : captioned());
  const posts: Buffer[] = [];
  for (const drawing of [base, captioned(), scenes.underBand(dice, base)]) {
    posts.push(await posted(dice, drawing, dice.between(0.6, 1.4)));
  }
  return { taught, posts };
}

/** The wear of being passed around: rescaling, noise and compression. */
export async function posted(
  dice: Dice,
  { width, height, svg }: scenes.Drawing,
  scale = dice.pick([1, 1, 0.8]),
): Promise<Buffer> {
  const file = Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${svg}</svg>`);
  const { data, info } = await sharp(file).raw().toBuffer({ resolveWithObject: true });
  const noise = dice.pick([0, 0, 5, 12]);
  const pixels = new Uint8ClampedArray(data);
  for (let at = 0; noise > 0 && at < pixels.length; at++) {
    if (at % 4 < 3) pixels[at] = (pixels[at] ?? 0) + dice.between(-noise, noise);
  }
  const image = sharp(pixels, { raw: { width: info.width, height: info.height, channels: 4 } })
    .flatten()
    .resize(Math.round(width * scale));
  return (
    dice.chance(0.2) ? image.png({ compressionLevel: 1 }) : image.jpeg({ quality: dice.whole(35, 92) })
  ).toBuffer();
}
