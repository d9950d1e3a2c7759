import { type Duration, describeSeconds, durationParts, toSeconds } from "../model/duration.js";
import type { HistoryListing } from "../model/evidence.js";
import type { Item } from "../model/item.js";
import { counted } from "../model/text.js";
import { compileItemFilter } from "./filters/index.js";
import type { Context, Finding, Site } from "./rule.js";
import { bySubreddit, type Sieve } from "./subreddits.js";
import type { FullWindow, HistoryFilter, WindowOption } from "./window-schema.js";

/** A window, or as much of it as has been read. */
export interface Slice {
  /** Newest first. */
  items: Item[];
  /** The same, before the filters that apply after the count. */
  unfiltered: Item[];
  /** How many more items the window could still gain: 0 once it is whole. */
  room: number;
  /** Reddit shows no more, though the window reaches further. */
  capped: boolean;
  /** What the items are called: "item", "post" or "comment". */
  noun: string;
  /** " in the last 30 days" where time set the limit, or else nothing. */
  period: string;
  /** "20 items" or "30 days". */
  extent: string;
}

/** `certain` says that the rest of the window cannot change `met`. */
export type Leaning = Finding & { certain: boolean };

export interface Window {
  read(context: Context): Promise<Slice>;
  /** Reads page by page, and stops as soon as the result is certain. */
  decide(context: Context, assess: (slice: Slice) => Leaning | Promise<Leaning>): Promise<Finding>;
}

const PAGE = 100;
const DEEPEST_LISTING = 1000;
const NOUNS = { overview: "item", submitted: "post", comments: "comment" };

/** `lookAt` is the rule's own choice of listing. */
export function compileWindow(option: WindowOption, site: Site, lookAt?: string): Window {
  const { count, duration, satisfyOn, fetch = lookAt, subreddits, filterOn = {} } = spelledOut(option);
  if (count === undefined && duration === undefined) site.error("A window needs a `count`, a `duration` or both.");
  const listing = listingOf(fetch);
  const seconds = duration === undefined ? undefined : toSeconds(duration);
  const takesLonger = satisfyOn === "all" && count !== undefined && seconds !== undefined;
  const before = sievesOf(filterOn.pre, site.at("filterOn", "pre"));
  const after = sievesOf(filterOn.post, site.at("filterOn", "post"));
  (site.dialect === "runs" ? after : before).unshift(...sievesOf({ subreddits }, site));

  async function* slices(context: Context): AsyncGenerator<Slice> {
    const edge = context.now - (seconds ?? Infinity);
    for await (const page of pages(context, listing)) {
      const searched = upToMax(page.items, filterOn.pre?.max, context.now);
      const kept = await sifted(searched ?? page.items, before, context);
      const older = kept.findIndex(({ createdAt }) => createdAt <= edge);
      const inTime = older === -1 ? kept.length : older;
      const length = takesLonger ? Math.max(count, inTime) : Math.min(count ?? Infinity, inTime);
      const [hasCount, hasTime] = [kept.length >= (count ?? Infinity), page.reach <= edge];
      const isFull = searched !== null || (takesLonger ? hasCount && hasTime : hasCount || hasTime);
      const isWhole = isFull || page.end !== "enough";
      const capped = !isFull && page.end === "capped";
      const unfiltered = kept.slice(0, length);
      const most = takesLonger && !hasTime ? Infinity : (count ?? Infinity);
      const byTime = seconds !== undefined && isWhole && !capped && unfiltered.length === inTime && inTime !== count;
      yield {
        items: await sifted(unfiltered, after, context),
        unfiltered,
        room: isWhole ? 0 : most - unfiltered.length,
        capped,
        noun: NOUNS[listing],
        period: byTime ? ` in the last ${describeSeconds(seconds)}` : "",
        extent: byTime ? describeSeconds(seconds) : counted(unfiltered.length, NOUNS[listing]),
      };
    }
  }

  async function first<T>(context: Context, take: (slice: Slice) => T | null | Promise<T | null>): Promise<T> {
    for await (const slice of slices(context)) {
      const taken = await take(slice);
      if (taken) return taken;
    }
    throw new Error("The last page of a history left its window open");
  }

  return {
    read: (context) => first(context, (slice) => (slice.room === 0 ? slice : null)),
    decide: (context, assess) =>
      first(context, async (slice) => {
        const { certain, ...finding } = await assess(slice);
        return slice.room === 0 || (certain && !(finding.met && context.quoted)) ? finding : null;
      }),
  };
}

interface Page {
  items: Item[];
  /** Every item that is newer than this moment is among them. */
  reach: number;
  end: "enough" | "complete" | "capped";
}

/** Gives ever more of a history, each time from its start. Reddit is asked only when the next is wanted. */
export async function* pages({ evidence }: Context, listing: HistoryListing): AsyncGenerator<Page> {
  const reachOf = (items: Item[]): number => items.at(-1)?.createdAt ?? Infinity;
  let read = 0;
  if (listing !== "overview") {
    // The overview is fetched in any case, and shows how far back there is nothing more of one kind.
    const { items, end } = await evidence.history("overview", () => true);
    const own = items.filter(({ kind }) => (kind === "comment") === (listing === "comments"));
    yield { items: own, reach: reachOf(items), end: end === "complete" ? end : "enough" };
    if (end === "complete") return;
    read = own.length;
  }
  for (;;) {
    // Only a snapshot is deeper than Reddit's listings. Doubling there keeps the time linear.
    const wanted = read < DEEPEST_LISTING ? read + 1 : read * 2;
    const { items, end } = await evidence.history(listing, (sofar) => sofar.length >= wanted);
    yield { items, reach: reachOf(items), end };
    if (end !== "enough") return;
    read = items.length;
  }
}

function spelledOut(option: WindowOption): FullWindow {
  if (typeof option === "number") return { count: option };
  const isDuration = typeof option === "string" || Object.keys(option).some((key) => key in durationParts);
  return isDuration ? { duration: option as Duration } : (option as FullWindow);
}

function listingOf(kind = ""): HistoryListing {
  if (kind.startsWith("submission")) return "submitted";
  return kind.startsWith("comment") ? "comments" : "overview";
}

/** The whole pages up to `max`, whatever more happens to be stored. Null until all of them have been read. */
function upToMax(items: Item[], max: number | Duration | undefined, now: number): Item[] | null {
  if (max === undefined) return null;
  const edge = typeof max === "number" ? 0 : now - toSeconds(max);
  const reached = typeof max === "number" ? max : items.findIndex(({ createdAt }) => createdAt <= edge) + 1;
  const length = Math.ceil(reached / PAGE) * PAGE;
  return reached > 0 && items.length >= length ? items.slice(0, length) : null;
}

function sievesOf(filter: HistoryFilter | undefined, site: Site): Sieve[] {
  const { subreddits = {}, ...states } = filter ?? {};
  const place = site.at("subreddits");
  const sieves = [bySubreddit(Array.isArray(subreddits) ? { include: subreddits } : subreddits, place)];
  const [submission, comment, either] = (["submissionState", "commentState", "activityState"] as const).map((key) =>
    states[key] === undefined ? undefined : compileItemFilter(states[key], site.at(key)),
  );
  if (submission ?? comment ?? either) {
    sieves.push(async (items, context) => {
      const kept: Item[] = [];
      for (const item of items) {
        const test = (item.kind === "comment" ? comment : submission) ?? either;
        if (!test || (await test.evaluate({ ...context, item })).met) kept.push(item);
      }
      return kept;
    });
  }
  return sieves.filter((sieve) => sieve !== null);
}

async function sifted(items: Item[], sieves: Sieve[], context: Context): Promise<Item[]> {
  let kept = items;
  for (const sieve of sieves) kept = await sieve(kept, context);
  return kept;
}

/** "4 of the author's 20 items in the last 30 days". */
export function outOf(count: number, total: number, { noun, period }: Pick<Slice, "noun" | "period">): string {
  return `${count} of the author's ${period ? "" : "latest "}${counted(total, noun)}${period}`;
}
