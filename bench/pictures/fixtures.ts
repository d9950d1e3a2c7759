// Draws the tests' pictures again: npx tsx bench/pictures/fixtures.ts
// They are committed, so that the tests need no fonts.
import { mkdirSync } from "node:fs";
import sharp from "sharp";
import { Dice } from "./dice.js";
import { blockWorld, photo } from "./scenery.js";
import type { Drawing } from "./scenes.js";
import { type Pen, rect, write } from "./writing.js";

const FOLDER = "test/content/pictures";
const size = { width: 480, height: 360 };
const plain: Pen = { font: { family: "DejaVu Sans", em: 0.55 }, size: 17, fill: "black" };
const loud: Pen = { ...plain, size: 34, fill: "white", bold: true, centred: true, outline: 2.5 };
const white = rect(0, 0, 480, 440, "white");
const template = await photo(new Dice(7), size);
const world = await blockWorld(new Dice(4), size);
const pale = template + rect(0, 0, 480, 360, "#fffa");
const faint: Pen = { font: { family: "Liberation Serif", em: 0.44 }, size: 12, fill: "#ddd", outline: 1 };
const chat = [
  "<Steve> does anyone have spare iron",
  "<Alex> look in the chest by the door",
  "<Steve> thanks, found it there",
];
const notice = [
  "Dear players, the server will be closed on",
  "Friday while we move the world to a faster",
  "machine. Nothing that you built will be lost.",
  "Until then you can get free diamonds from",
  "the chest at spawn, one stack for each player.",
];
const russian = [
  "Уважаемые игроки, сервер будет закрыт",
  "в пятницу, пока мы переносим мир на",
  "другую машину. Ничего из построенного",
  "вами не пропадёт, и мы ждём вас снова",
  "в субботу утром, как обычно.",
];

const drawings: Record<string, Partial<Drawing>> = {
  notice: { height: 160, svg: white + write(notice, 20, 25, plain) },
  russian: { height: 160, svg: white + write(russian, 20, 25, plain) },
  game: { svg: world + rect(0, 270, 260, 52, "#0008") + write(chat, 4, 272, { ...plain, size: 13, fill: "white" }) },
  template: { svg: template },
  captions: { svg: template + write(["ONE MORE BLOCK"], 240, 10, loud) + write(["THEN I SLEEP"], 240, 310, loud) },
  title: { svg: world + write(["MY NEW CASTLE"], 240, 10, loud) },
  band: {
    height: 420,
    svg: `${white + write(["When the creeper finds your house"], 14, 16, { ...plain, size: 24 })}<svg y="60">${template}</svg>`,
  },
  watermark: { svg: world + write(["imgflip.com"], 5, 342, { ...plain, size: 13, fill: "white", outline: 1 }) },
  "faint-mark": { svg: pale + write(["makeameme.org"], 385, 342, faint) },
  signed: { svg: pale + write(["made with Litematica"], 360, 342, faint) },
};

mkdirSync(FOLDER, { recursive: true });
for (const [name, drawing] of Object.entries(drawings)) {
  const { width, height, svg } = { ...size, ...drawing };
  const file = Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${svg}</svg>`);
  await sharp(file).jpeg({ quality: 70 }).toFile(`${FOLDER}/${name}.jpg`);
}
