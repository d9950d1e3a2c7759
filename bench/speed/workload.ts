import { DAY, MINUTE } from "../../src/model/clock.js";
import { Dice, times } from "../pictures/dice.js";

export interface Content {
  /** A comment has none. */
  title?: string;
  url?: string;
  body: string;
}

export interface Entry extends Content {
  subreddit: string;
  /** Seconds from the start of the traffic: below zero in an author's past. */
  at: number;
}

export interface Author {
  name: string;
  ageDays: number;
  vetted: boolean;
  /** Made on demand, since a day's authors have close to a million items between them. */
  past(): Entry[];
}

export interface Arrival extends Entry {
  author: Author;
  /** Marks the six comments of a flood. */
  inFlood?: boolean;
}

export interface Traffic {
  items: number;
  perMinute: number;
  /** Multiplies the length of each history, up to Reddit's 1,000 items. */
  historyFactor?: number;
}

export const HOME = "Workshop";
export const USUAL_PACE = 10_000 / (DAY / MINUTE);

const POST_SHARE = 0.15;
const NEW_AUTHOR_SHARE = 0.55;
const RECENT_ITEMS = 70;
const FLOOD_EVERY = 500;
const SCAM_EVERY = 250;
const PROMOTER_EVERY = 70;
const KARMA_SUBREDDITS = ["FreeKarma4U", "FreeKarma4You", "KarmaStore", "GetKarma", "UpvoteExchange"];
const SYLLABLES = "an bel cor da en fi gor hu is jo ka lem mi nor o pra que ri sto tu ver wi".split(" ");

/** The same arguments always give the same traffic, oldest first. docs/performance.md describes its shape. */
export function makeTraffic({ items, perMinute, historyFactor = 1 }: Traffic): Arrival[] {
  const dice = new Dice(1);
  const ordinary: Author[] = [];
  let at = 0;
  let flood: { author: Author; body: string; left: number } | undefined;

  return times(items, (index): Arrival => {
    at -= (Math.log(1 - dice.between(0, 1)) * MINUTE) / perMinute;
    const here = { at, subreddit: HOME };
    const newcomer = (): Author => ordinaryAuthor(index, historyFactor);
    if (index % FLOOD_EVERY === 100) flood = { author: settled(newcomer()), body: sentence(dice, 12), left: 6 };
    if (flood && flood.left > 0 && dice.chance(0.4)) {
      flood.left--;
      return { ...here, author: flood.author, body: flood.body, inFlood: true };
    }
    if (index % SCAM_EVERY === 50) return { ...here, author: newcomer(), body: `${sentence(dice, 6)} FREE gift cards` };
    if (index % PROMOTER_EVERY === 30) return { ...here, ...promotion(index) };

    const isNew = ordinary.length === 0 || dice.chance(NEW_AUTHOR_SHARE);
    const author = isNew ? newcomer() : dice.pick(dice.chance(0.5) ? ordinary.slice(-RECENT_ITEMS) : ordinary);
    ordinary.push(author);
    return { ...here, author, ...content(dice, POST_SHARE - 1 / PROMOTER_EVERY) };
  });
}

export function content(dice: Dice, postShare: number): Content {
  if (!dice.chance(postShare)) return { body: sentence(dice, 12) };
  const title = sentence(dice, 7);
  if (dice.chance(0.4)) return { title, body: sentence(dice, 35) };
  return { title, body: "", url: `https://i.redd.it/${dice.whole(0, 1e9).toString(36)}.png` };
}

function ordinaryAuthor(serial: number, historyFactor: number): Author {
  const dice = new Dice(2 * serial + 10);
  const isYoung = dice.chance(0.04);
  const ageDays = isYoung ? dice.between(0.1, 5) : Math.min(10 + logNormal(dice, 730, 1), 6000);
  const usual = dice.chance(0.06) ? 0 : Math.round(logNormal(dice, isYoung ? 3 : 60, isYoung ? 1 : 1.6));
  const span = ageDays * Math.min(logNormal(dice, 0.4, 0.9), 1) * DAY;
  return {
    name: `member_${serial}`,
    ageDays,
    vetted: usual >= 20,
    past() {
      const own = new Dice(2 * serial + 11);
      return times(Math.min(usual * historyFactor, 1000), () => elsewhere(own, content(own, POST_SHARE), span));
    },
  };
}

function settled(author: Author): Author {
  return { ...author, ageDays: Math.max(author.ageDays, 30) };
}

/** A link to the author's own site. How much of that is in the history varies, so each rung of the ladder is met. */
function promotion(serial: number): Content & { author: Author } {
  const link = (page: number): Content => ({
    title: `See my work, part ${page}`,
    body: "",
    url: `https://shop${serial}.example/${page}`,
  });
  function past(): Entry[] {
    const dice = new Dice(2 * serial + 11);
    const karma = KARMA_SUBREDDITS.slice(0, dice.pick([0, 0, 3, 5]));
    return [
      ...times(dice.pick([0, 0, 1, 4, 9]), () => elsewhere(dice, link(0), DAY / 24)),
      ...karma.map((subreddit) => ({ ...elsewhere(dice, content(dice, 1), 2 * DAY), subreddit })),
      ...times(dice.whole(5, 30), (page) => elsewhere(dice, link(page + 1), 80 * DAY)),
      ...times(dice.pick([3, 20, 110]), () => elsewhere(dice, content(dice, POST_SHARE), 80 * DAY)),
    ];
  }
  return { ...link(0), author: { name: `seller_${serial}`, ageDays: 400, vetted: true, past } };
}

function elsewhere(dice: Dice, what: Content, span: number): Entry {
  return { subreddit: `hobby${dice.whole(1, 20)}`, at: -MINUTE - dice.between(0, span), ...what };
}

function sentence(dice: Dice, medianWords: number): string {
  let text = dice.pick(SYLLABLES);
  for (let left = Math.min(3 + logNormal(dice, medianWords, 0.9), 300); left > 0; left--) {
    text += ` ${dice.pick(SYLLABLES)}${dice.pick(SYLLABLES)}`;
  }
  return text;
}

function logNormal(dice: Dice, median: number, sigma: number): number {
  const normal = Math.sqrt(-2 * Math.log(1 - dice.between(0, 1))) * Math.cos(dice.between(0, 2 * Math.PI));
  return median * Math.exp(sigma * normal);
}
