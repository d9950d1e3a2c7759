import { Refusal, Unavailable } from "../model/errors.js";
import type { History, HistoryListing } from "../model/evidence.js";
import type { Host } from "../model/host.js";
import type { Item } from "../model/item.js";
import type { Page, RedditReads } from "../model/reddit.js";
import { type HistoryRun, RUN_LIFE, type StoredHistory } from "../model/shelves.js";
import type { Sighting } from "../model/store.js";
import { below, deepened, isComplete, newestFirst, newRun, reachOf, toppedUp } from "./history-runs.js";

const KINDS = { submitted: "submission", comments: "comment" } as const;

export interface HistorySource {
  /** With null, only what is stored serves, however old. */
  reddit: RedditReads | null;
  freshFor: number;
  /** Leaves out what was written later. */
  asOf?: number;
}

/** One author's history, for the judging of one item. The stored history is shared by all rules and subreddits. */
export class AuthorHistory {
  readonly #host: Host;
  readonly #judged: Item;
  readonly #author: string;
  readonly #source: HistorySource;
  readonly #freshSince: number;
  #stored: StoredHistory | undefined;
  #sightings: Sighting[] | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(host: Host, judged: Item, author: string, source: HistorySource) {
    this.#host = host;
    this.#judged = judged;
    this.#author = author;
    this.#source = source;
    this.#freshSince = source.reddit ? host.clock.now() - source.freshFor : -Infinity;
  }

  /** Reads take turns, so that each finds what the one before has fetched. */
  read(listing: HistoryListing, enough: (items: Item[]) => boolean): Promise<History> {
    const reading = this.#turn.then(() => this.#read(listing, enough));
    this.#turn = reading.catch(() => {});
    return reading;
  }

  async #read(listing: HistoryListing, enough: (items: Item[]) => boolean): Promise<History> {
    // The overview's first page says whether the profile is hidden, and for most authors it is all there is.
    const overview = await this.#fresh("overview");
    let run = overview;
    if (listing !== "overview" && !isComplete(overview)) {
      const items = await this.#view(listing, overview.items, overview);
      if (enough(items)) return { items, end: "enough" };
      run = await this.#fresh(listing, overview);
    }
    const own = run === overview ? "overview" : listing;
    for (;;) {
      const items = await this.#view(listing, own === "overview" ? run.items : below(overview, run.items), run);
      if (isComplete(run)) return { items, end: "complete" };
      if (enough(items)) return { items, end: "enough" };
      if (run.after === null) return { items, end: "capped" };
      run = await this.#deeper(own, run);
    }
  }

  /** A fresh overview that reaches back to a listing's last reading tops that listing up at no cost. */
  async #fresh(listing: HistoryListing, overview?: HistoryRun): Promise<HistoryRun> {
    const { store, clock, settings } = this.#host;
    this.#stored ??= (await store.histories.get(this.#author)) ?? { runs: {} };
    const { unreadable, runs } = this.#stored;
    if (unreadable && unreadable.at >= this.#freshSince) throw new Unavailable(unreadable.because);

    const at = clock.now();
    const isYoung = (run: HistoryRun): boolean =>
      !this.#source.reddit || at - run.startedAt < settings.textFor * RUN_LIFE;
    this.#stored = { runs: Object.fromEntries(Object.entries(runs).filter(([, run]) => isYoung(run))) };
    const run = this.#stored.runs[listing];
    if (run && (run.toppedUpAt >= this.#freshSince || (overview && reachOf(overview) < run.toppedUpAt))) return run;

    const page = await this.#page(listing, null);
    if (listing === "overview" && page.items.length === 0 && page.after === null) {
      await this.#giveUp("the author's profile shows nothing, so it may be hidden");
    }
    return this.#keep(listing, run ? toppedUp(run, page, at) : newRun(page, at));
  }

  async #deeper(listing: HistoryListing, run: HistoryRun): Promise<HistoryRun> {
    const page = await this.#page(listing, run.after);
    // If the item that a stored cursor names has since been deleted, Reddit answers as if the history ended there.
    if (page.items.length === 0 && page.after === null && run.startedAt < this.#freshSince + this.#source.freshFor) {
      const at = this.#host.clock.now();
      return this.#keep(listing, newRun(await this.#page(listing, null), at));
    }
    return this.#keep(listing, deepened(run, page));
  }

  /** What Reddit gave, with what the poller has seen since. */
  async #view(listing: HistoryListing, fetched: Item[], run: HistoryRun): Promise<Item[]> {
    const { store, clock, settings } = this.#host;
    const readAt = this.#stored?.runs.overview?.toppedUpAt ?? run.toppedUpAt;
    this.#sightings ??= await store.sightings.byAuthor(this.#author, clock.now() - settings.textFor);
    const later = this.#sightings.filter((seen) => seen.readAt >= readAt || seen.createdAt >= readAt - 1);
    const deleted = new Set(this.#sightings.filter((seen) => seen.deleted).map(({ id }) => id));
    const reach = Math.min(reachOf(run), reachOf(this.#stored?.runs.overview ?? run));
    const { asOf = Infinity } = this.#source;
    return newestFirst([this.#judged, ...later.flatMap(({ item }) => item ?? []), ...fetched]).filter(
      ({ id, kind, createdAt }) =>
        (listing === "overview" || kind === KINDS[listing]) &&
        createdAt >= reach &&
        createdAt <= asOf &&
        !deleted.has(id),
    );
  }

  async #page(listing: HistoryListing, after: string | null): Promise<Page<Item>> {
    const { reddit } = this.#source;
    if (!reddit) throw new Unavailable("too little of the author's history is stored");
    try {
      return await reddit.historyPage(this.#author, listing, after);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const state = error.code === "NOT_FOUND" ? "shadowbanned or deleted" : "suspended or closed to the bot";
      return this.#giveUp(`the author's history cannot be read: the account is ${state}`);
    }
  }

  async #keep(listing: HistoryListing, run: HistoryRun): Promise<HistoryRun> {
    this.#stored = { runs: { ...this.#stored?.runs, [listing]: run } };
    await this.#host.store.histories.put(this.#author, this.#stored);
    return run;
  }

  async #giveUp(because: string): Promise<never> {
    this.#stored = { runs: {}, unreadable: { because, at: this.#host.clock.now() } };
    await this.#host.store.histories.put(this.#author, this.#stored);
    throw new Unavailable(because);
  }
}
