import type { Account } from "./account.js";
import type { Stamp } from "./case.js";
import type { LimitName, SourceText } from "./config.js";
import type { HistoryListing } from "./evidence.js";
import type { Item } from "./item.js";
import type { LearnedExample, MailHeading, MailRecord, RecentItem } from "./mail-record.js";
import type { MemeTemplate, StoredPicture } from "./picture.js";
import type { WikiPage, WikiRevision } from "./reddit.js";

/** Small documents of one type. Keys match in any case. */
export interface Shelf<T> {
  get(key: string): Promise<T | null>;
  put(key: string, value: T): Promise<void>;
  delete(key: string): Promise<void>;
}

export interface ListedShelf<T> extends Shelf<T> {
  /** With the keys in lower case. */
  entries(): Promise<[string, T][]>;
}

export interface KillSwitch {
  engaged: (Stamp & { reason?: string }) | null;
  /** What came before this moment is left alone, after a resume without the backlog or a restore. */
  skipBefore: number;
  resumedAt: number;
}

/** All the text that a config was built from, so that it can be built again without Reddit. */
export interface StoredConfig {
  /** The wiki's revision id, or a digest of the file; then a digest of what it includes, if anything. */
  id: string;
  source: SourceText | null;
  /** Null for a local file. */
  revision: WikiRevision | null;
  wiki?: WikiPage["wiki"];
  /** The wiki pages that it includes, as `subreddit/page`. */
  includes: Record<string, string | null>;
  ruleFiles: SourceText[];
}

export interface ConfigState {
  good: StoredConfig | null;
  /** A digest of what was last read, good or not, so that each change is announced once. */
  lastRead: string;
  readAt: number;
  /** The wiki pages that it named then, as `subreddit/page`. */
  pages: string[];
  /** What is wrong with what was last read. */
  trouble: string | null;
}

export interface BotRulesState {
  /** The last good page. */
  text: string | null;
  lastRevision: string | null;
  /** What is wrong with the page as it was last read. */
  trouble: string | null;
  readAt: number;
}

export interface Fault {
  /** Finishes the sentence "Modhelm cannot ...". */
  topic: string;
  cause: string;
  since: number;
  told: boolean;
  /** Where only some work fails: the first piece that did. The fault lasts as long as that one fails. */
  culprit?: string;
}

/** Cases of one subreddit that wait because a limit was reached. */
export interface Hold {
  limit: LimitName;
  max: number;
  at: number;
}

/** The newest items of one listing of a profile, without gaps. */
export interface HistoryRun {
  items: Item[];
  after: string | null;
  /** When its first page was read, and when its oldest page was. */
  toppedUpAt: number;
  startedAt: number;
}

/** Topping up never looks at the deep end again, so a run starts over after this part of the time that text is kept. */
export const RUN_LIFE = 0.25;

export interface StoredHistory {
  runs: Partial<Record<HistoryListing, HistoryRun>>;
  unreadable?: { because: string; at: number };
}

export interface Dated<T> {
  value: T;
  at: number;
}

/** Shelves that hold users' text or names. An entry expires with the rest of the cached text. */
export interface Caches {
  /** By author. */
  histories: Shelf<StoredHistory>;
  /** By author. */
  accounts: Shelf<Dated<Account> & { full: boolean }>;
  /** Other answers from Reddit, by question. */
  answers: Shelf<Dated<unknown>>;
  /** By a digest of the address. */
  pictures: Shelf<StoredPicture>;
  /** By conversation. */
  mailHeadings: Shelf<MailHeading>;
  /** By conversation: the sender's latest items in the subreddit. */
  mailSenders: Shelf<RecentItem[]>;
  /** Replies that were typed and then held back. */
  mailDrafts: Shelf<string>;
}

/** Shelves that last. */
export interface Controls {
  killSwitch: ListedShelf<KillSwitch>;
  /** By subreddit: whether /dryrun has set it dry. */
  modes: ListedShelf<boolean>;
  configs: ListedShelf<ConfigState>;
  botRules: ListedShelf<BotRulesState>;
  faults: ListedShelf<Fault>;
  holds: ListedShelf<Hold>;
  /** How far each feed has been read. */
  positions: ListedShelf<Position>;
  /** By name, for all subreddits. */
  memeTemplates: ListedShelf<MemeTemplate>;
  /** By conversation. */
  mail: ListedShelf<MailRecord>;
  /** Copies of those that have a card and may still change. */
  openMail: ListedShelf<MailRecord>;
  /** By subreddit. */
  mailExamples: ListedShelf<LearnedExample[]>;
  /** Discord's threads, by the message that each hangs from. */
  threads: ListedShelf<string>;
}

export interface Position {
  /** Nothing older is taken: the moment when the bot began to follow the feed. */
  since: number;
  /** The time, by Reddit's clock, of the newest entry that was read. Null until the first read. */
  mark: number | null;
}

export interface Shelves extends Caches, Controls {}

export const CACHE_NAMES = [
  "histories",
  "accounts",
  "answers",
  "pictures",
  "mailHeadings",
  "mailSenders",
  "mailDrafts",
] as const satisfies (keyof Caches)[];

export const CONTROL_NAMES = [
  "killSwitch",
  "modes",
  "configs",
  "botRules",
  "faults",
  "holds",
  "positions",
  "memeTemplates",
  "mail",
  "openMail",
  "mailExamples",
  "threads",
] as const satisfies (keyof Controls)[];

/** Builds every shelf from a host's two kinds. The stored values are whatever was put, so the types hold. */
export function makeShelves(
  cache: (name: keyof Caches) => Shelf<unknown>,
  control: (name: keyof Controls) => ListedShelf<unknown>,
): Shelves {
  return Object.fromEntries([
    ...CACHE_NAMES.map((name) => [name, cache(name)]),
    ...CONTROL_NAMES.map((name) => [name, control(name)]),
  ]) as Shelves;
}
