import { type Dice, times } from "./dice.js";

const WORDS = `when you finally find the diamonds and then remember that your pickaxe is made of stone my friend said
  we should build a bigger house near this village but nobody brought any food so everyone walked home again after
  three hours server update broke every farm I had please read these rules before asking for help with an old world
  it was not what they expected because one does simply sleep while monsters are outside how long will people wait
  today tomorrow morning teacher brother water bridge question answer never always 2024 100 don't it's okay, really?`.split(
  /\s+/,
);

/** Each with the width of an average small letter, in ems. A machine that lacks one draws another in its place. */
export const FONTS = [
  { family: "DejaVu Sans", em: 0.55 },
  { family: "DejaVu Sans Condensed", em: 0.5 },
  { family: "DejaVu Serif", em: 0.56 },
  { family: "DejaVu Sans Mono", em: 0.62 },
  { family: "Liberation Sans", em: 0.48 },
  { family: "Liberation Sans Narrow", em: 0.4 },
  { family: "Liberation Serif", em: 0.44 },
  { family: "Liberation Mono", em: 0.62 },
];

export interface Pen {
  font: { family: string; em: number };
  size: number;
  fill: string;
  bold?: boolean;
  capitals?: boolean;
  centred?: boolean;
  /** The outline's width, in pixels. */
  outline?: number;
  shadow?: boolean;
  leading?: number;
}

export function sentence(dice: Dice, fewest: number, most = fewest): string {
  const text = times(dice.whole(fewest, most), () => dice.pick(WORDS)).join(" ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function wrap(text: string, { font, size, bold, capitals }: Pen, width: number): string[] {
  const widening = font.family.includes("Mono") ? 1 : (bold ? 1.13 : 1) * (capitals ? 1.3 : 1);
  const room = width / (size * font.em * widening);
  const lines: string[] = [];
  for (const word of (capitals ? text.toUpperCase() : text).split(" ")) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && joined.length <= room) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

export function heightOf(lines: string[], { size, leading = 1.25 }: Pen): number {
  return lines.length * size * leading;
}

/** SVG for lines whose block starts at `top`. */
export function write(lines: string[], x: number, top: number, pen: Pen): string {
  const { font, size, fill, bold, centred, outline, shadow, leading = 1.25 } = pen;
  const style = `font-family="${font.family}" font-size="${size}" font-weight="${bold ? 700 : 400}"`;
  const coat = (offset: number, paint: string): string[] =>
    lines.map((line, index) => {
      const place = `x="${x + offset}" y="${top + offset + size * (0.9 + index * leading)}"`;
      return `<text ${place} ${style} text-anchor="${centred ? "middle" : "start"}" ${paint}>${line.replaceAll("<", "&lt;")}</text>`;
    });
  return [
    ...(shadow ? coat(size / 9, 'fill="#3f3f3f"') : []),
    ...(outline ? coat(0, `stroke="black" stroke-width="${outline * 2}" stroke-linejoin="round"`) : []),
    ...coat(0, `fill="${fill}"`),
  ].join("");
}

export function rect(x: number, y: number, width: number, height: number, fill: string, more = ""): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" ${more}/>`;
}
