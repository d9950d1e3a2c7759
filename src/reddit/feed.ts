import type { Clock } from "../model/clock.js";
import { PassingFailure, Refusal } from "../model/errors.js";
import { sameName } from "../model/item.js";
import type { Page } from "../model/reddit.js";
import type { Store } from "../model/store.js";
import type { PageRequest } from "./calls/listings.js";
import { Positions } from "./positions.js";

export interface Entry {
  /** The name under which the inbox knows it. */
  id: string;
  subreddit: string;
  at: number;
}

/** A stretch of time whose entries will never be taken. */
export interface Gap {
  subreddit: string;
  from: number;
  to: number;
  why: "too old" | "out of reach";
}

export interface Haul<T> {
  fresh: T[];
  /** What was there before the bot began to follow the feed. It comes once, with the first read. */
  backlog: T[];
  known: T[];
  readAt: number;
}

export interface FeedSource<T> {
  /** Its key in the store. */
  name: string;
  /** A queue takes in entries at any depth and of any age, so it is read whole. */
  isQueue?: boolean;
  page(subreddits: string[], request: PageRequest): Promise<Page<T>>;
  entryOf(value: T): Entry;
  /** Must make the fresh ones known to the inbox. Only then does the position move. */
  take(haul: Haul<T>): Promise<void>;
  onGap(gap: Gap): Promise<void>;
  /** Null once the subreddit can be read. */
  onRefusal(subreddit: string, refusal: Refusal | null): Promise<void>;
}

export interface Round {
  /** Looks further down for late arrivals, and tries one of the subreddits that Reddit has refused. */
  thorough: boolean;
  /** What came before this moment is backlog. */
  skipBefore: number;
  /** What came before this moment is too old to take. */
  horizon: number;
}

/** Parsing what is known already is most of an idle bot's work, so a poll asks for this many, and twice the last haul. */
const GLANCE = 10;
const PAGE = 100;
/** Reddit lists about 1,000 entries. A listing that ends after this many was cut short. */
const NEAR_THE_CAP = 900;
const MOST_PAGES = 15;
const MOST_DEAD_ENDS = 3;
/** A late arrival can stand anywhere, so one old entry does not prove that all below it are old. */
const OLD_IN_A_ROW = 3;
const MOST_IN_ONE_CALL = 50;

/** Follows one of Reddit's listings for many subreddits at once. It reads from the top, and never trusts an anchor. */
export class Feed<T> {
  readonly #source: FeedSource<T>;
  readonly #store: Store;
  readonly #clock: Clock;
  readonly #positions: Positions;
  /** One such subreddit fails the whole call, so these are kept out of it. The longest untried is first. */
  readonly #refused = new Set<string>();
  readonly #readable = new Set<string>();
  #lastHaul = 0;

  constructor(source: FeedSource<T>, store: Store, clock: Clock) {
    this.#source = source;
    this.#store = store;
    this.#clock = clock;
    this.#positions = new Positions(source.name, store.positions, clock);
  }

  /** What arrives until the subreddit is read again will count as backlog. */
  async leave(subreddit: string): Promise<void> {
    await this.#positions.drop(subreddit);
    if (this.#refused.delete(subreddit)) await this.#source.onRefusal(subreddit, null);
  }

  async read(subreddits: string[], round: Round): Promise<void> {
    for (const subreddit of subreddits) await this.#positions.open(subreddit, round.skipBefore);
    const open = subreddits.filter((name) => !this.#refused.has(name));
    const retried = round.thorough && [...this.#refused].find((name) => subreddits.includes(name));
    for (let start = 0; start < open.length; start += MOST_IN_ONE_CALL) {
      await this.#readGroup(open.slice(start, start + MOST_IN_ONE_CALL), round);
    }
    if (retried) await this.#readGroup([retried], round);
  }

  async #readGroup(group: string[], round: Round): Promise<void> {
    const [first = ""] = group;
    const readAt = this.#clock.now();
    const walk = await this.#walk(group, round).catch((error: unknown) => {
      if (error instanceof Refusal) return error;
      throw error;
    });
    // Halving finds the subreddit that is refused, and gives each half a cap of its own.
    if (group.length > 1 && (walk instanceof Refusal || walk.isCut)) {
      const middle = Math.ceil(group.length / 2);
      await this.#readGroup(group.slice(0, middle), round);
      return this.#readGroup(group.slice(middle), round);
    }
    this.#refused.delete(first);
    if (walk instanceof Refusal) {
      this.#refused.add(first);
      this.#readable.delete(first);
      return this.#source.onRefusal(first, walk);
    }
    await this.#hand(group, walk, round, readAt);
    for (const subreddit of group.filter((name) => !this.#readable.has(name))) {
      await this.#source.onRefusal(subreddit, null);
      this.#readable.add(subreddit);
    }
  }

  /** Pages back until it stands on ground that every subreddit of the group has covered. */
  async #walk(group: string[], { thorough, horizon }: Round): Promise<Walk<T>> {
    const { isQueue } = this.#source;
    const positions = group.map((name) => this.#positions.of(name));
    const floor = Math.max(horizon, Math.min(...positions.map(({ since }) => Math.floor(since))));
    const mark = Math.min(...positions.map((position) => position.mark ?? position.since));
    const isOld = ({ at, isKnown }: Met<T>): boolean => at < floor || (isKnown && at <= mark);

    const glance = Math.min(GLANCE + 2 * this.#lastHaul, PAGE);
    const met = new Map<string, Met<T>>();
    const deadEnds = new Set<string>();
    let after: string | null = null;
    for (let pages = 0; pages < MOST_PAGES; pages++) {
      const page: Page<T> = await this.#source.page(group, { after, limit: after || thorough ? PAGE : glance });
      // An anchor that has just left the listing gives what looks like its end. A true end comes at the same place twice.
      const isDeadEnd = page.items.length === 0 && page.after === null && !isQueue && met.size < NEAR_THE_CAP;
      if (after && isDeadEnd && !deadEnds.has(after)) {
        if (deadEnds.add(after).size > MOST_DEAD_ENDS) throw new PassingFailure("Reddit's listing keeps breaking off");
        met.clear();
        [after, pages] = [null, -1];
        continue;
      }
      const entries = page.items.map((value) => ({ ...this.#source.entryOf(value), value }));
      const known = await this.#store.inbox.known(entries.map(({ id }) => id));
      for (const entry of entries) met.set(entry.id, { ...entry, isKnown: known.has(entry.id) });
      const all = [...met.values()];
      const tail = all.slice(-OLD_IN_A_ROW);
      after = page.after;
      if (after === null) return { met: all, isCut: !isQueue && all.length >= NEAR_THE_CAP && !tail.some(isOld) };
      if (!isQueue && tail.length === OLD_IN_A_ROW && tail.every(isOld))
        return { met: all, isCut: false, hasMore: true };
    }
    return { met: [...met.values()], isCut: !isQueue };
  }

  async #hand(group: string[], { met, isCut, hasMore }: Walk<T>, { horizon }: Round, readAt: number): Promise<void> {
    const { isQueue } = this.#source;
    const haul: Haul<T> = { fresh: [], backlog: [], known: [], readAt };
    const dismissed: string[] = [];
    const gaps: Gap[] = [];
    for (const subreddit of group) {
      const { since, mark } = this.#positions.of(subreddit);
      const start = Math.floor(since);
      const from = mark ?? since;
      let missed = false;
      for (const { id, at, value, isKnown } of met.filter((entry) => sameName(entry.subreddit, subreddit))) {
        if (isKnown) haul.known.push(value);
        else if (mark === null && (isQueue || at <= start)) {
          haul.backlog.push(value);
          // Reddit counts in whole seconds, so in the first one only the id tells before from after.
          if (isQueue || at === start) dismissed.push(id);
        } else if (isQueue || at >= Math.max(start, horizon)) haul.fresh.push(value);
        else missed ||= at > Math.max(from, since);
      }
      const oldest = met.at(-1)?.at ?? readAt;
      if (isCut) gaps.push({ subreddit, from, to: oldest, why: "out of reach" });
      // The walk ends at the horizon, so a quiet subreddit's missed entries may lie below all that was met.
      else if (missed || (hasMore && from < oldest && oldest < horizon))
        gaps.push({ subreddit, from, to: horizon, why: "too old" });
    }
    if (dismissed.length > 0) await this.#store.inbox.dismiss(dismissed);
    await this.#source.take(haul);
    this.#lastHaul = haul.fresh.length;
    for (const gap of gaps) await this.#source.onGap(gap);
    const newest = Math.max(0, ...met.map(({ at }) => at));
    for (const subreddit of group) await this.#positions.advance(subreddit, newest);
  }
}

type Met<T> = Entry & { value: T; isKnown: boolean };

interface Walk<T> {
  /** In Reddit's order. */
  met: Met<T>[];
  /** Reddit showed no more, although there is more that is new. */
  isCut: boolean;
  /** The listing goes on below what was met. */
  hasMore?: true;
}
