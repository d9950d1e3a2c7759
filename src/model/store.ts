import type { AuditEntry, AuditQuery, AuditRow } from "./audit.js";
import type { Card, StoredCard } from "./card.js";
import type { Case, Occasion } from "./case.js";
import type { ChannelName } from "./chat.js";
import { PassingFailure } from "./errors.js";
import type { Item, ItemKind } from "./item.js";
import type { Shelves } from "./shelves.js";

/** The store cannot be read or written, as on a full disk. Whatever was about to be recorded must not be done. */
export class StorageFailure extends PassingFailure {
  override readonly name = "StorageFailure";
}

/** An item that the bot has met in a subreddit that it moderates. */
export interface Sighting {
  id: string;
  kind: ItemKind;
  subreddit: string;
  author: string | null;
  createdAt: number;
  /** When Reddit last showed it so. */
  readAt: number;
  deleted: boolean;
  /** Null once it is deleted or its text has expired. */
  item: Item | null;
}

export interface Sightings {
  /** Adds items, or replaces what is known of them. A deleted item keeps its author and loses its text. */
  record(items: Item[], readAt: number): Promise<void>;
  get(id: string): Promise<Sighting | null>;
  /** Newest first, by the time of creation. */
  byAuthor(author: string, since: number): Promise<Sighting[]>;
  /** Those that still have their text, newest first. Pass a page's last entry as `after` to get the next page. */
  recent(subreddit: string, limit: number, after?: Pick<Sighting, "id" | "createdAt">): Promise<Sighting[]>;
  forgetAuthor(author: string): Promise<void>;
}

export interface Inbox {
  /** Queues, all or none, those whose ids were never added before, and gives these back. */
  add(occasions: Occasion[]): Promise<Occasion[]>;
  /** Notes ids as dealt with, whether or not they were waiting. */
  dismiss(ids: string[]): Promise<void>;
  /** Which of these ids were ever added or dismissed. */
  known(ids: string[]): Promise<Set<string>>;
  /** Those that wait and are due by then, earliest first. */
  due(by: number, limit: number): Promise<Occasion[]>;
  waitingFor(itemId: string): Promise<Occasion[]>;
  /** Stores a new `dueAt` and `failures`, unless it was dismissed meanwhile. */
  postpone(occasion: Occasion): Promise<void>;
  /** How many wait and are due by then. */
  backlog(subreddit: string, by: number): Promise<number>;
}

export interface CaseQuery {
  subreddit?: string;
  itemId?: string;
  author?: string;
  status?: "open" | "held";
  dueBy?: number;
  since?: number;
  until?: number;
  /** Leaves out the cases that have no steps. */
  withSteps?: boolean;
  limit: number;
}

/** What is stored together with a case, or not at all. */
export interface Effects {
  audit?: AuditEntry[];
  cards?: Card[];
}

export interface Cases {
  /** Stores a new case and dismisses its occasion. Gives false, and stores nothing, if it was there already. */
  open(record: Case, effects: Effects): Promise<boolean>;
  save(record: Case, effects?: Effects): Promise<void>;
  get(id: string): Promise<Case | null>;
  /** Newest first; with `dueBy`, the earliest due first. */
  find(query: CaseQuery): Promise<Case[]>;
}

export interface AuditLog {
  add(entry: AuditEntry): Promise<void>;
  /** Newest first. */
  find(query: AuditQuery): Promise<AuditRow[]>;
  /** Drops `detail` from an item's rows. */
  forgetText(itemId: string): Promise<void>;
  /** Drops `user` and `detail` from a user's rows. */
  forgetUser(user: string): Promise<void>;
}

export interface Outbox {
  /** A card whose message has not changed is not shown again. */
  put(card: Card): Promise<void>;
  get(key: string): Promise<StoredCard | null>;
  /** The cards that Discord does not yet show as they are, oldest first. */
  pending(channel: ChannelName, now: number, limit: number): Promise<StoredCard[]>;
  assign(keys: string[], batch: { id: string; triedAt: number }): Promise<void>;
  /** Oldest first. */
  inBatch(batchId: string): Promise<StoredCard[]>;
  /** Discord shows these versions in that message. A null id means that it never will. */
  markShown(cards: Pick<StoredCard, "key" | "version">[], messageId: string | null): Promise<void>;
}

/** Rolling counts of what the bot has done, kept for a year. */
export interface Tallies {
  /** An id counts once. */
  add(key: string, id: string, at: number): Promise<void>;
  remove(key: string, id: string): Promise<void>;
  since(key: string, since: number): Promise<{ id: string; at: number }[]>;
}

/** Every method throws `StorageFailure` when it cannot do its work. Subreddits' and users' names match in any case. */
export interface Store extends Shelves {
  sightings: Sightings;
  inbox: Inbox;
  cases: Cases;
  audit: AuditLog;
  outbox: Outbox;
  tallies: Tallies;
}
