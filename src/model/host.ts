import type { Clock } from "./clock.js";
import type { SourceText } from "./config.js";
import type { Log } from "./log.js";
import type { Patterns } from "./patterns.js";
import type { PictureReader } from "./picture.js";
import type { BudgetUse, Lane, Reddit } from "./reddit.js";
import type { Store } from "./store.js";

export interface HostSettings {
  subreddits: string[];
  /** The wiki page that holds each subreddit's config. */
  wikiPage: string;
  /** The mode that a subreddit has until /dryrun sets one. */
  dryRun: boolean;
  /** How old an item may be and still be judged. */
  catchUp: number;
  /** How long users' text is kept. */
  textFor: number;
}

/** All that the core needs from the place where it runs. A host leaves out what it cannot offer. */
export interface Host {
  settings: HostSettings;
  store: Store;
  clock: Clock;
  log: Log;
  patterns: Patterns;
  reddit(lane: Lane): Reddit;
  /** Runs work while no other runs under that key. It is not re-entrant. */
  exclusive<T>(key: string, work: () => Promise<T>): Promise<T>;
  /** A config that takes the wiki page's place. This and `ruleFiles` throw `Refusal` for what cannot be read. */
  localConfig?(): Promise<SourceText>;
  ruleFiles?(subreddit: string): Promise<SourceText[]>;
  pictures?: PictureReader;
  budget?(): BudgetUse | null;
  /** When new items were last read. */
  lastPoll?(subreddit: string): number | null;
  /** Hears of the kill switch, so that calls that are already queued are not sent. */
  setHalted?(halted: boolean): void;
  shutdown?(): void;
  beep?(): void;
}
