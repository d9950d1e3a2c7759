import { refreshBotRules } from "../engine/bot-rules-pages.js";
import type { Engine } from "../engine/engine.js";
import { READING_REDDIT } from "../engine/retries.js";
import { Halted } from "../model/errors.js";
import type { RedditConnection } from "../reddit/index.js";
import type { Chore } from "./chores.js";
import { arrivalFeeds, type Follow } from "./feeds.js";
import { Loop } from "./loop.js";
import type { Troubles } from "./troubles.js";

export interface PollerOptions {
  engine: Engine;
  reddit: RedditConnection;
  pollSeconds: number;
  chores: Chore[];
  troubles: Troubles;
  /** Judging may begin. */
  onReady(): void;
}

const POLLS_TO_A_CHORE = 6;
/** About what the chores cost each time, in calls. */
const CHORE_CALLS = 5;
/** After a start or a halt, a wiki that stays unreadable while all else works holds judging up for this many polls. */
const WIKI_PATIENCE = 3;

/** Reads new items in every poll, and starts the chores in every sixth. It makes no call while halted. */
export class Poller {
  readonly #options: PollerOptions;
  readonly #feeds: Follow[];
  readonly #loop: Loop;
  readonly #lastPolls = new Map<string, number>();
  readonly #chores = new Map<Chore, Promise<void>>();
  readonly #failedChores = new Set<Chore>();
  /** What has happened since the start or the last halt. Null while halted. */
  #run: { polls: number; unread: Set<string> } | null = null;

  constructor(options: PollerOptions) {
    const { engine, reddit, troubles } = options;
    this.#options = options;
    this.#feeds = arrivalFeeds(engine, reddit.lane("poll"));
    const onError = (error: unknown): Promise<void> => troubles.report(READING_REDDIT, error);
    this.#loop = new Loop({ clock: engine.clock, turn: () => this.#poll(), onError });
  }

  /** Whether it runs, and has read each config since it began to. */
  get isReady(): boolean {
    return this.#run !== null && (this.#run.unread.size === 0 || this.#run.polls >= WIKI_PATIENCE);
  }

  lastPoll(subreddit: string): number | null {
    return this.#lastPolls.get(subreddit.toLowerCase()) ?? null;
  }

  setHalted(halted: boolean): void {
    if (halted) this.#run = null;
    else this.#run ??= { polls: 0, unread: new Set(this.#options.engine.settings.subreddits) };
    void this.#loop.hurry();
  }

  /** Does the chores and a poll now. */
  async catchUp(): Promise<void> {
    if (!this.isReady) await this.#loop.hurry();
    await Promise.all(this.#chores.values());
    if (this.isReady) await Promise.all(this.#options.chores.map((chore) => this.#start(chore)));
    await this.#loop.hurry();
    await Promise.all(this.#chores.values());
  }

  async stop(): Promise<void> {
    await this.#loop.stop();
    await Promise.all(this.#chores.values());
  }

  async #poll(): Promise<number> {
    const { engine, reddit, troubles, pollSeconds } = this.#options;
    const run = this.#run;
    if (!run) return Infinity;
    const wasReady = this.isReady;
    const wikiFailures = wasReady ? [] : await this.#readPages(run.unread);
    if (!wasReady && this.isReady) this.#options.onReady();

    const began = engine.clock.now();
    const subreddits = await this.#withConfigRead();
    const thorough = run.polls % POLLS_TO_A_CHORE === 0;
    const results = await Promise.allSettled(this.#feeds.map((follow) => follow(subreddits, thorough)));
    const read = results.filter((result) => result.status === "fulfilled" && result.value).length;
    const failures = [...reasonsOf(results), ...wikiFailures];
    if (this.#run !== run) return 0;
    if (failures.length > 0 && read === 0) throw failures[0];

    await (failures.length > 0 ? troubles.report(READING_REDDIT, failures[0]) : troubles.clear(READING_REDDIT));
    for (const subreddit of read > 0 ? subreddits : []) this.#lastPolls.set(subreddit.toLowerCase(), began);
    run.polls++;
    if (run.polls === WIKI_PATIENCE) this.#options.onReady();
    if (thorough) for (const chore of this.#options.chores) void this.#start(chore);
    return began + reddit.pollPause(pollSeconds, read + CHORE_CALLS / POLLS_TO_A_CHORE) - engine.clock.now();
  }

  /** Gives the failures. What is left unread falls to the chore that rereads the pages. */
  async #readPages(unread: Set<string>): Promise<unknown[]> {
    const { engine } = this.#options;
    const readings = [...unread].map(async (subreddit) => {
      const pages = [engine.configs.refresh(subreddit, "judge"), refreshBotRules(engine, subreddit, "judge")];
      const failures = reasonsOf(await Promise.allSettled(pages));
      if (failures.length === 0) unread.delete(subreddit);
      return failures;
    });
    return (await Promise.all(readings)).flat();
  }

  /** Until its pages have been read once, nobody knows what a subreddit wants, so its items wait on Reddit. */
  async #withConfigRead(): Promise<string[]> {
    const { store, settings } = this.#options.engine;
    const read: string[] = [];
    for (const name of settings.subreddits) {
      const isRead = !this.#run?.unread.has(name);
      if (isRead || ((await store.configs.get(name)) && (await store.botRules.get(name)))) read.push(name);
    }
    return read;
  }

  /** A chore that is slow holds up no other, and is not started twice. */
  #start(chore: Chore): Promise<void> {
    const running = this.#chores.get(chore) ?? this.#do(chore).finally(() => this.#chores.delete(chore));
    this.#chores.set(chore, running);
    return running;
  }

  async #do(chore: Chore): Promise<void> {
    const { troubles } = this.#options;
    try {
      await chore.run(await this.#withConfigRead());
      this.#failedChores.delete(chore);
      await troubles.clear(chore.topic);
    } catch (error) {
      if (error instanceof Halted) return;
      // A first failure may be the start of an outage, of which the poll tells. Chores rest during one.
      if (this.#failedChores.has(chore)) await troubles.report(chore.topic, error);
      this.#failedChores.add(chore);
    }
  }
}

function reasonsOf(results: PromiseSettledResult<unknown>[]): unknown[] {
  return results.flatMap((result) => (result.status === "rejected" ? [result.reason as unknown] : []));
}
