import type { Clock } from "../model/clock.js";
import type { Store } from "../model/store.js";
import { auditIn, countItems, type ItemCounts } from "./audit.js";
import { casesIn, nextCase } from "./cases.js";
import { Connection, type Queue } from "./connection.js";
import { copyTo, openFile } from "./file.js";
import { inboxIn, nextOccasion } from "./inbox.js";
import { nextCard, outboxIn } from "./outbox.js";
import { expire, type Retention } from "./retention.js";
import { shelvesIn } from "./shelves.js";
import { sightingsIn } from "./sightings.js";
import { talliesIn } from "./tallies.js";

export { DatabaseInUse } from "./failures.js";

export interface StoreOptions {
  clock: Clock;
  /** Takes no lock and changes nothing, so it works beside a running bot. */
  readOnly?: boolean;
}

export interface SqliteStore extends Store {
  /** Called after a commit that added or postponed an occasion, left a case open, or put a card. */
  onChange(listener: (what: Queue) => void): void;
  /** The earliest moment later than `after` at which an occasion, an open case or a pending card falls due. */
  nextDue(what: Queue, after: number): number | null;
  /** How many items were judged in that span, and on how many of them a check triggered. */
  countItems(subreddit: string, since: number, before: number): Promise<ItemCounts>;
  /** Drops what is older than 48 hours or 30 days, or as given, and shrinks the file. Nothing that waits is dropped. */
  expire(retention?: Retention): Promise<void>;
  /** Writes a whole, compact copy to a file that does not exist yet. */
  backup(file: string): Promise<void>;
  /** Past this size, or its present one if that is larger, the database fails as on a full disk. Null lifts the limit. */
  limitPages(pages: number | null): void;
  close(): void;
}

const NEXT_DUE = { inbox: nextOccasion, cases: nextCase, outbox: nextCard };

/** SQLite's own ceiling. */
const MOST_PAGES = 0xfffffffe;

/** Throws `DatabaseInUse` if another store has the file open for writing, and else `StorageFailure`. */
export function openStore(path: string, { clock, readOnly = false }: StoreOptions): SqliteStore {
  const file = openFile(path, readOnly);
  const db = new Connection(file.sqlite, clock);
  return {
    ...shelvesIn(db),
    sightings: sightingsIn(db),
    inbox: inboxIn(db),
    cases: casesIn(db),
    audit: auditIn(db),
    outbox: outboxIn(db),
    tallies: talliesIn(db),
    onChange: (listener) => db.onChange(listener),
    nextDue: (what, after) => db.guard(() => NEXT_DUE[what](db, after)),
    countItems: (subreddit, since, before) => db.read(() => countItems(db, subreddit, since, before)),
    expire: (retention = {}) => expire(db, retention),
    backup: (target) => db.read(() => copyTo(file.sqlite, target)),
    limitPages: (pages) => db.guard(() => db.exec(`PRAGMA max_page_count = ${pages ?? MOST_PAGES}`)),
    close: () => file.close(),
  };
}
