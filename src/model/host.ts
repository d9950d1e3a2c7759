import type { Clock } from "./clock.js";
import type { Lacks, SourceText } from "./config.js";
import type { Actor } from "./interaction.js";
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
  /** The names of the wiki pages that each hold one `.rule` file. */
  rulePages?(subreddit: string): Promise<string[]>;
  /** Why a rule kind, or a filter's criterion, cannot work here with that value: a sentence for the config's author. */
  lacks?: Lacks;
  pictures?: PictureReader;
  budget?(): BudgetUse | null;
  /** When new items were last read. */
  lastPoll?(subreddit: string): number | null;
  /** Hears of the kill switch, so that calls that are already queued are not sent. */
  setHalted?(halted: boolean): void;
  /** A config has been loaded. The host should call `summariseChanges` soon, apart from other work. */
  configLoaded?(): void;
  /** Makes a link that logs this person in to the dashboard, once, within so many seconds. */
  dashboardLink?(actor: Actor): { url: string; seconds: number } | undefined;
  shutdown?: () => void;
  beep?(): void;
}
