import sharp from "sharp";
import { type Dice, times } from "./dice.js";
import { rect } from "./writing.js";

export interface Size {
  width: number;
  height: number;
}

/** Draws a background as SVG. */
export type Scenery = (dice: Dice, size: Size) => Promise<string>;

async function texture(dice: Dice, { width, height }: Size, cell: number, opacity: number, isBlocky = false) {
  const raw = { width: Math.ceil(width / cell), height: Math.ceil(height / cell), channels: 3 as const };
  const pixels = new Uint8Array(raw.width * raw.height * 3);
  for (let at = 0, shade = 0; at < pixels.length; at++) {
    if (at % 3 === 0) shade = dice.whole(0, 200);
    pixels[at] = shade + dice.whole(0, 55);
  }
  const file = await sharp(pixels, { raw })
    .resize(width, height, { fit: "fill", kernel: isBlocky ? "nearest" : "cubic" })
    .jpeg({ quality: 92 })
    .toBuffer();
  return `<image width="${width}" height="${height}" opacity="${opacity}" href="data:image/jpeg;base64,${file.toString("base64")}"/>`;
}

/** Stands in for a photograph: things of all sizes, white and black ones among them, under clouds and grain. */
export const photo: Scenery = async (dice, size) => {
  const { width, height } = size;
  const thing = (): string => {
    const [x, y, reach] = [dice.between(0, width), dice.between(0, height), width * dice.between(0.1, 0.55) ** 2];
    const fill = dice.chance(0.2) ? dice.pick(["white", "black"]) : dice.colour();
    const corners = times(4, () => `${x + dice.between(-reach, reach)},${y + dice.between(-reach, reach)}`);
    return dice.pick([
      `<ellipse cx="${x}" cy="${y}" rx="${reach}" ry="${reach * dice.between(0.3, 1.2)}" fill="${fill}"/>`,
      `<polygon points="${corners.join(" ")}" fill="${fill}"/>`,
      `<polyline points="${corners.join(" ")}" fill="none" stroke="${fill}" stroke-width="${dice.whole(1, 8)}"/>`,
    ]);
  };
  const things = times(dice.whole(8, 120), thing);
  const clouds = await texture(dice, size, width / dice.whole(4, 30), dice.between(0.05, 0.45));
  const grain = await texture(dice, size, dice.whole(4, 12), dice.between(0, 0.3));
  return [rect(0, 0, width, height, dice.colour(95)), ...things, clouds, grain].join("");
};

/** A world of blocks, by day, by night or in a cave, and flat or textured. */
export const blockWorld: Scenery = async (dice, size) => {
  const { width, height } = size;
  const block = Math.round(width / dice.whole(14, 40));
  const [sky = "", ...ground] = dice.pick([
    ["#86b1ff", "#5d9b3a", "#79553a", "#7d7d7d"],
    ["#86b1ff", "#dbd3a0", "#c9bd7f", "#3f76e4"],
    ["#e9eef5", "#ffffff", "#a5c3f0", "#7d7d7d"],
    ["#05060f", "#1d3314", "#2a1d14", "#262626"],
    ["#000000", "#161616", "#222222", "#0c0c0c"],
    ["#330808", "#6f2b2b", "#d96415", "#51201f"],
  ]);
  const roughness = dice.pick([0, 1, 1, 2]);
  let horizon = dice.between(0.3, 0.6) * height;
  const columns = times(Math.ceil(width / block), (column) => {
    horizon = Math.max(horizon + dice.whole(-roughness, roughness) * block, block);
    const tower = dice.chance(0.15) ? dice.whole(1, 5) * block : 0;
    const blocks = times(Math.max(Math.ceil((height - horizon) / block), 0), (row) =>
      rect(column * block, horizon + row * block, block, block, row === 0 ? (ground[0] ?? "") : dice.pick(ground)),
    );
    return rect(column * block, horizon - tower, block, tower, dice.colour(50)) + blocks.join("");
  });
  const grain = dice.chance(0.7)
    ? await texture(dice, size, Math.max(block / 8, 4), dice.between(0.05, 0.25), true)
    : "";
  return rect(0, 0, width, height, sky) + columns.join("") + grain;
};

export const anyScenery: Scenery = (dice, size) => (dice.chance(0.7) ? photo : blockWorld)(dice, size);
