import { type Dice, times } from "./dice.js";
import { anyScenery, blockWorld, type Scenery, type Size } from "./scenery.js";
import { FONTS, heightOf, type Pen, rect, sentence, wrap, write } from "./writing.js";

export interface Drawing extends Size {
  svg: string;
}

export type Scene = (dice: Dice, scenery?: Scenery) => Promise<Drawing>;

function sized(dice: Dice, widths: number[], aspects: number[]): Size {
  const width = dice.pick(widths);
  return { width, height: Math.round(width / dice.pick(aspects)) };
}

const memeSize = (dice: Dice): Size => sized(dice, [400, 500, 640, 800, 1080], [0.75, 1, 1, 1.33, 1.6]);

function paper(dice: Dice): [page: string, ink: string] {
  return dice.pick<[string, string]>([
    ["white", "black"],
    ["white", "#555"],
    ["#f6f1e1", "#3a2f22"],
    ["#313338", "#dbdee1"],
    ["black", "#e7e9ea"],
    ["#0c0c0c", "#33dd55"],
    [dice.colour(35), "white"],
    [dice.colour(90, 70), "#111"],
  ]);
}

export const page: Scene = async (dice) => {
  const { width, height } = sized(dice, [600, 800, 1024, 1280, 1920], [0.75, 1, 1.33, 1.78]);
  const [ground, fill] = paper(dice);
  const pen = {
    font: dice.pick(FONTS),
    size: Math.max(width / dice.whole(24, 60), 13),
    fill,
    leading: dice.between(1.15, 1.8),
  };
  const room = Math.floor((height * dice.between(0.5, 0.9)) / heightOf([""], pen));
  const lines = times(8, () => [...wrap(`${sentence(dice, 20, 60)}.`, pen, width * 0.88), ""]).flat();
  return {
    width,
    height,
    svg: rect(0, 0, width, height, ground) + write(lines.slice(0, room), width * 0.05, height * 0.05, pen),
  };
};

export const socialPost: Scene = async (dice) => {
  const width = dice.pick([600, 750, 1080]);
  const [ground, fill] = paper(dice);
  const pen = { font: dice.pick(FONTS), size: width / dice.whole(20, 32), fill };
  const lines = wrap(sentence(dice, 18, 50), pen, width * 0.9);
  const height = Math.round(heightOf(lines, pen) + width * dice.between(0.27, 0.5));
  const svg = [
    rect(0, 0, width, height, ground),
    rect(width * 0.04, width * 0.03, width * 0.1, width * 0.1, dice.colour(), `rx="${width}"`),
    write([sentence(dice, 2)], width * 0.17, width * 0.05, { ...pen, bold: true }),
    write(lines, width * 0.04, width * 0.16, pen),
    write(["9:41 PM · 12K Views"], width * 0.04, height - width * 0.07, { ...pen, size: pen.size * 0.7, fill: "#888" }),
  ];
  return { width, height, svg: svg.join("") };
};

export const phoneChat: Scene = async (dice) => {
  const { width, height } = sized(dice, [540, 750, 1080], [0.46, 0.56, 0.75]);
  const [ground = "", bubble = "", ink = ""] = dice.pick([
    ["white", "#e9e9eb", "black"],
    ["black", "#26252a", "white"],
  ]);
  const pen = { font: dice.pick(FONTS), size: width / dice.whole(22, 28), fill: ink };
  let svg = rect(0, 0, width, height, ground);
  for (let top = height * 0.08; top < height * 0.85; ) {
    const isMine = dice.chance(0.5);
    const lines = wrap(sentence(dice, 3, 16), pen, width * 0.6);
    const left = width * (isMine ? 0.3 : 0.03);
    svg += rect(left, top, width * 0.67, heightOf(lines, pen) + pen.size, isMine ? "#1b86f9" : bubble, 'rx="18"');
    svg += write(lines, left + pen.size * 0.6, top + pen.size * 0.5, { ...pen, fill: isMine ? "white" : ink });
    top += heightOf(lines, pen) + pen.size * dice.between(1.4, 2.5);
  }
  return { width, height, svg };
};

/** A wall of text over a dimmed picture. */
export const poster: Scene = async (dice, scenery = anyScenery) => {
  const size = sized(dice, [640, 800, 1080], [0.8, 1, 1.33]);
  const { width, height } = size;
  const [veil, fill] = dice.chance(0.5) ? ["black", "white"] : ["white", "black"];
  const pen = { font: dice.pick(FONTS), size: width / dice.whole(16, 26), fill, bold: dice.chance(0.5), centred: true };
  const room = Math.floor((height * dice.between(0.6, 0.85)) / heightOf([""], pen));
  const lines = wrap(sentence(dice, 200), pen, width * 0.88).slice(0, room);
  const dimmed = (await scenery(dice, size)) + rect(0, 0, width, height, veil, `opacity="${dice.between(0.3, 0.7)}"`);
  return { ...size, svg: dimmed + write(lines, width / 2, (height - heightOf(lines, pen)) / 2, pen) };
};

export function captions(dice: Dice, { width, height }: Size): string {
  const size = Math.min(width, height) / dice.between(9, 17);
  const pen: Pen = {
    font: dice.pick(FONTS),
    size,
    fill: dice.chance(0.9) ? "white" : "yellow",
    bold: dice.chance(0.9),
    capitals: dice.chance(0.8),
    outline: Math.max(size * dice.between(0.025, 0.09), 1),
    centred: true,
    leading: 1.1,
  };
  const [top = [], bottom = []] = times(2, () => wrap(sentence(dice, 2, 7), pen, width * 0.94).slice(0, 2));
  const margin = height * dice.between(0.01, 0.06);
  return write(top, width / 2, margin, pen) + write(bottom, width / 2, height - margin - heightOf(bottom, pen), pen);
}

export const captioned: Scene = async (dice, scenery = anyScenery) => {
  const size = memeSize(dice);
  return { ...size, svg: (await scenery(dice, size)) + captions(dice, size) };
};

export function underBand(dice: Dice, { width, height, svg }: Drawing): Drawing {
  const [ground, fill] = dice.chance(0.8) ? ["white", "black"] : ["black", "white"];
  const centred = dice.chance(0.5);
  const pen = { font: dice.pick(FONTS), size: width / dice.whole(14, 28), fill, centred, bold: dice.chance(0.4) };
  const lines = wrap(sentence(dice, 3, 18), pen, width * 0.92).slice(0, 3);
  const padding = pen.size * dice.between(0.5, 1.3);
  const band = Math.round(heightOf(lines, pen) + 2 * padding);
  const margin = dice.chance(0.3) ? Math.round(width * 0.03) : 0;
  const whole = { width: width + 2 * margin, height: height + band + margin };
  const parts = [
    rect(0, 0, whole.width, whole.height, ground),
    write(lines, width * (centred ? 0.5 : 0.03) + margin, padding, pen),
    `<svg x="${margin}" y="${band}" width="${width}" height="${height}">${svg}</svg>`,
  ];
  return { ...whole, svg: parts.join("") };
}

export const bare: Scene = async (dice, scenery = anyScenery) => {
  const size = memeSize(dice);
  return { ...size, svg: await scenery(dice, size) };
};

export const banded: Scene = async (dice, scenery) => underBand(dice, await bare(dice, scenery));

function marked(dice: Dice, { width, height, svg }: Drawing, mark: string): Drawing {
  const size = Math.max(width / dice.whole(32, 55), 12);
  const pen = { font: dice.pick(FONTS), size, fill: dice.pick(["white", "#ddd"]), outline: 1 };
  const left = dice.chance(0.5) ? 5 : width - size * mark.length * 0.65;
  return { width, height, svg: svg + write([mark], left, height - size * 1.4, pen) };
}

export const watermarked: Scene = async (dice, scenery) =>
  marked(
    dice,
    await bare(dice, scenery),
    dice.pick(["imgflip.com", "made with mematic", "memegenerator.net", "makeameme.org"]),
  );

export const signed: Scene = async (dice, scenery) =>
  marked(
    dice,
    await bare(dice, scenery),
    dice.pick(["u/stone_mason", "made with Blender", "planetbuilds.com", "imgur.com"]),
  );

/** A build that is shown off under its name. */
export const titled: Scene = async (dice, scenery) => {
  const { width, height, svg } = await bare(dice, scenery);
  const pen = {
    font: dice.pick(FONTS),
    size: width / 14,
    fill: "white",
    bold: true,
    centred: true,
    outline: dice.pick([0, 2]),
  };
  const lines = wrap(sentence(dice, 2, 4), pen, width * 0.9);
  return { width, height, svg: svg + write(lines, width / 2, height * dice.pick([0.04, 0.4, 0.75]), pen) };
};

/** A game's screen with a hotbar, and by chance a sign, chat, a boss's name, figures or a window's title bar. */
export const game: Scene = async (dice, scenery = blockWorld) => {
  const size = sized(dice, [854, 1024, 1280, 1920], [1.33, 1.6, 1.78]);
  const { width, height } = size;
  const pen = { font: dice.pick(FONTS), size: height / dice.whole(26, 42), fill: "white", shadow: true };
  const slot = width / 22;
  const hotbar = times(9, (index) => {
    const [x, y] = [slot * (6.5 + index), height - slot * 1.1];
    const frame = rect(x, y, slot, slot, "#0008", 'stroke="#999" stroke-width="3"');
    const count = write([String(dice.whole(1, 64))], x + slot * 0.4, y + slot * 0.5, pen);
    const heart = rect(slot * (6.5 + index * 0.42), y - slot / 2, slot / 3, slot / 3, "#e11", 'rx="5" stroke="black"');
    return frame + rect(x + slot / 4, y + slot / 4, slot / 2, slot / 2, dice.colour()) + count + heart;
  });
  const chat = times(dice.whole(1, 5), () => `<${dice.pick(["Steve", "Alex_22"])}> ${sentence(dice, 2, 7)}`);
  const chatTop = height * 0.84 - heightOf(chat, pen);
  const signPen = { font: pen.font, size: pen.size * dice.between(1, 2), fill: "#1a1208", centred: true };
  const centred = { ...pen, centred: true };
  const extras: [number, string][] = [
    [0.6, rect(0, chatTop, width * 0.5, heightOf(chat, pen), "#0007") + write(chat, 6, chatTop, pen)],
    [
      0.35,
      rect(width * 0.55 - signPen.size * 6, height * 0.3, signPen.size * 12, signPen.size * 5.5, "#b8945f") +
        write(
          times(dice.whole(1, 4), () => sentence(dice, 1, 2)),
          width * 0.55,
          height * 0.31,
          signPen,
        ),
    ],
    [
      0.3,
      write(["Ender Dragon"], width / 2, height * 0.02, centred) +
        rect(width * 0.3, height * 0.07, width * 0.4, 8, "#e0e"),
    ],
    [0.4, write(["Diamond Pickaxe"], width / 2, height - slot * 2.5, centred)],
    [0.25, write(["Position: 120, 64, -338", "60 fps"], 8, height * 0.04, pen)],
    [
      0.15,
      rect(0, 0, width, 30, "white") +
        write(["Blockcraft 1.21 - Singleplayer"], 30, 8, { ...pen, size: 13, fill: "black", shadow: false }),
    ],
  ];
  const shown = extras.flatMap(([share, svg]) => (dice.chance(share) ? svg : []));
  return { ...size, svg: [await scenery(dice, size), ...hotbar, ...shown].join("") };
};
