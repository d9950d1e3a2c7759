import { Unavailable } from "../../model/errors.js";
import type { Item } from "../../model/item.js";
import { PatternTimeout } from "../../model/patterns.js";
import type { Picture } from "../../model/picture.js";
import type { Context, Finding } from "../rule.js";

/** Reddit's own limit for a gallery. */
const MOST_PICTURES = 20;
const IMGUR_PAGE = /^https?:\/\/(?:www\.|m\.)?imgur\.com\/([a-z\d]{5}|[a-z\d]{7})\/?(?:[?#]|$)/i;

export function picturesOf(item: Item): string[] {
  if (item.kind === "comment") return [];
  const [, imgurId] = IMGUR_PAGE.exec(item.original?.url ?? item.url) ?? [];
  return imgurId ? [`https://i.imgur.com/${imgurId}.jpg`] : item.images.slice(0, MOST_PICTURES);
}

/** Met by the first picture that meets it. Otherwise one picture that cannot be judged leaves it undecided. */
export async function judgePictures(
  { item, evidence }: Context,
  judge: (picture: Picture) => Finding,
): Promise<Finding> {
  const urls = picturesOf(item);
  let clear: Finding = { met: false, because: "it has no picture" };
  let doubt: Unavailable | undefined;
  for (const [index, url] of urls.entries()) {
    const place = urls.length > 1 ? `in picture ${index + 1} of ${urls.length}, ` : "";
    try {
      const finding = judge(await evidence.picture(url));
      if (finding.met) return { ...finding, because: place + finding.because };
      if (index === 0) clear = { ...finding, because: `${place}${finding.because}${place && "; the others pass too"}` };
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      doubt ??= place && !(error instanceof PatternTimeout) ? new Unavailable(place + error.message) : error;
    }
  }
  if (doubt) throw doubt;
  return clear;
}
