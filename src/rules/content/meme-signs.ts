import type { Post } from "../../model/item.js";
import type { Picture, PictureLine } from "../../model/picture.js";
import { wordsIn } from "./picture-text.js";

const GENERATOR_HOSTS = [
  "imgflip.com",
  "memegenerator.net",
  "makeameme.org",
  "quickmeme.com",
  "qkme.me",
  "livememe.com",
  "memegen.link",
  "memecrunch.com",
  "memecreator.org",
  "memedroid.com",
  "ifunny.co",
];
const WATERMARKS = [...GENERATOR_HOSTS, "memecenter.com", "made with mematic", "mematic.net"];

/** The meme generator that a post, or the post that it crossposts, links to. */
export function generatorHost({ url, original }: Post): string | undefined {
  const hosts = [url, original?.url ?? ""].filter((each) => URL.canParse(each)).map((each) => new URL(each).hostname);
  return GENERATOR_HOSTS.find((generator) => hosts.some((host) => `.${host}`.endsWith(`.${generator}`)));
}

/** A generator's name, nearly alone on its line, at the picture's edge. */
export function watermark({ lines }: Picture): string | undefined {
  const marks = lines
    .filter(({ top, bottom, text }) => (top > 0.85 || bottom < 0.1) && text.length <= 30)
    .map(({ text }) => lookalike(text));
  return WATERMARKS.find((name) => marks.some((mark) => nearlyHolds(mark, lookalike(name))));
}

/** Spells alike the letters that small print confuses. */
function lookalike(text: string): string {
  return text
    .toLowerCase()
    .replace(/[l1|!]/g, "i")
    .replace(/[^a-z]/g, "")
    .replaceAll("rn", "m");
}

/** A long name may have up to three letters misread or missing, and a shorter one fewer. */
function nearlyHolds(text: string, name: string): boolean {
  // Edits to turn the name so far into a piece of the text that ends at each place.
  let edits: number[] = Array(text.length + 1).fill(0);
  for (let letter = 0; letter < name.length; letter++) {
    const before = edits;
    edits = [letter + 1];
    for (let at = 0; at < text.length; at++) {
      const swap = (before[at] ?? 0) + Number(text[at] !== name[letter]);
      edits.push(Math.min(swap, (before[at + 1] ?? 0) + 1, (edits[at] ?? 0) + 1));
    }
  }
  return Math.min(...edits) <= (name.length > 15 ? 3 : Math.min(Math.max(name.length - 8, 0), 2));
}

/** Large, centred, outlined lines that start at the top edge, and those that end at the bottom edge. */
export function outlinedCaptions(picture: Picture): { top: PictureLine[]; bottom: PictureLine[] } {
  // A caption may be too short or too odd to be read, but a row of a hotbar's icons is no caption.
  const isWritten = (line: PictureLine): boolean =>
    line.words > 0 || line.text.length <= 6 || /[a-z]{5}/i.test(line.text) || line.right - line.left > 0.5;
  const captions = picture.lines.filter(
    (line) =>
      line.outlined && isWritten(line) && sizeOf(line, picture) >= 0.028 && Math.abs(line.left + line.right - 1) <= 0.2,
  );
  const top = captions.filter((line) => line.bottom < 0.42);
  const bottom = captions.filter((line) => line.top > 0.58);
  const middle = picture.lines.filter((line) => line.top < 0.58 && line.bottom > 0.42);
  const isPage = picture.textShare > 0.7 || wordsIn(middle) > 5 || wordsIn(captions) > 35;
  // In the dark, a game's own labels pass for outlined, but they are small and short.
  const isLoud = captions.some(
    (line) => line.words > 0 && (sizeOf(line, picture) >= 0.042 || line.right - line.left >= 0.4),
  );
  if (isPage || !isLoud) return { top: [], bottom: [] };
  return {
    top: top.some((line) => line.top < 0.16) ? top : [],
    bottom: bottom.some((line) => line.bottom > 0.84) ? bottom : [],
  };
}

/** The lines in a band above the picture, if they are a caption and not a title bar or a document. */
export function bandCaption(picture: Picture): PictureLine[] {
  const lines = picture.lines.filter(({ bottom, words }) => words > 0 && bottom <= picture.band);
  const words = wordsIn(lines);
  const isLarge = lines.some(({ top, bottom }) => bottom - top >= Math.max(0.019 * picture.aspect, picture.band / 12));
  // A band is cut to fit its caption, and the night sky over a game's label is not.
  const fillsBand = Math.max(...lines.map(({ bottom }) => bottom)) >= picture.band * 0.4;
  return fillsBand && words >= 2 && words <= 50 && isLarge && picture.textShare < 0.5 ? lines : [];
}

/** A line's height, as a share of the picture's shorter side. */
function sizeOf({ top, bottom }: PictureLine, { aspect }: Picture): number {
  return (bottom - top) / Math.min(aspect, 1);
}
