import type { Database } from "better-sqlite3";
import { StorageFailure } from "../model/store.js";

/** "MHLM", which marks the file as ours. */
const APPLICATION_ID = 0x4d484c4d;

/**
 * Entry N takes the database from version N to N + 1. Add to the end, and never edit one that was released.
 * Text that expires before its row has a table of its own, because SQLite reclaims deleted rows but not shrunken ones.
 */
const MIGRATIONS = [
  `PRAGMA application_id = ${APPLICATION_ID};

  CREATE TABLE sightings (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    subreddit TEXT NOT NULL,
    author TEXT,
    author_key TEXT,
    created_at REAL NOT NULL,
    read_at REAL NOT NULL,
    deleted INTEGER NOT NULL
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX sightings_by_author ON sightings (author_key, created_at);
  CREATE INDEX sightings_by_age ON sightings (read_at);

  CREATE TABLE sighting_texts (
    id TEXT PRIMARY KEY REFERENCES sightings ON DELETE CASCADE,
    subreddit TEXT NOT NULL COLLATE NOCASE,
    created_at REAL NOT NULL,
    read_at REAL NOT NULL,
    item TEXT NOT NULL
  ) STRICT;
  CREATE INDEX sighting_texts_by_subreddit ON sighting_texts (subreddit, created_at, id);
  CREATE INDEX sighting_texts_by_age ON sighting_texts (read_at);

  CREATE TABLE occasions (
    id TEXT PRIMARY KEY,
    item_id TEXT NOT NULL,
    subreddit TEXT NOT NULL COLLATE NOCASE,
    due_at REAL NOT NULL,
    body TEXT NOT NULL
  ) STRICT;
  CREATE INDEX occasions_by_due ON occasions (due_at);
  CREATE INDEX occasions_by_item ON occasions (item_id, due_at);
  CREATE INDEX occasions_by_subreddit ON occasions (subreddit, due_at);

  CREATE TABLE known_ids (id TEXT PRIMARY KEY, at REAL NOT NULL) STRICT, WITHOUT ROWID;
  CREATE INDEX known_ids_by_age ON known_ids (at);

  CREATE TABLE cases (
    id TEXT PRIMARY KEY,
    item_id TEXT NOT NULL,
    subreddit TEXT NOT NULL COLLATE NOCASE,
    author_key TEXT,
    status TEXT NOT NULL,
    at REAL NOT NULL,
    due_at REAL NOT NULL,
    has_steps INTEGER NOT NULL,
    on_expiry TEXT CHECK (on_expiry IN ('drop', 'erase')),
    body TEXT NOT NULL
  ) STRICT;
  CREATE INDEX cases_by_time ON cases (at);
  CREATE INDEX cases_by_item ON cases (item_id, at);
  CREATE INDEX cases_by_subreddit ON cases (subreddit, at);
  CREATE INDEX cases_by_author ON cases (author_key, at) WHERE author_key IS NOT NULL;
  CREATE INDEX cases_waiting ON cases (status, due_at) WHERE status != 'closed';
  CREATE INDEX cases_with_steps ON cases (at, subreddit) WHERE has_steps;
  CREATE INDEX cases_expiring ON cases (on_expiry, at) WHERE on_expiry IS NOT NULL;

  CREATE TABLE audit (
    id INTEGER PRIMARY KEY,
    at REAL NOT NULL,
    type TEXT NOT NULL,
    actor TEXT NOT NULL COLLATE NOCASE,
    subreddit TEXT COLLATE NOCASE,
    item_id TEXT,
    check_name TEXT COLLATE NOCASE,
    action TEXT COLLATE NOCASE,
    outcome TEXT NOT NULL,
    eventful INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX audit_by_time ON audit (at);
  CREATE INDEX audit_by_item ON audit (item_id);
  CREATE INDEX audit_by_subreddit ON audit (subreddit);
  CREATE INDEX audit_by_check ON audit (check_name) WHERE check_name IS NOT NULL;
  CREATE INDEX audit_by_action ON audit (action) WHERE action IS NOT NULL;
  CREATE INDEX audit_by_person ON audit (actor) WHERE actor != 'Modhelm';
  CREATE INDEX audit_by_type ON audit (type) WHERE type != 'verdict';
  CREATE INDEX audit_eventful ON audit (eventful) WHERE eventful = 1;

  CREATE TABLE audit_texts (
    id INTEGER PRIMARY KEY REFERENCES audit ON DELETE CASCADE,
    written_at REAL NOT NULL,
    user TEXT,
    user_key TEXT,
    detail TEXT
  ) STRICT;
  CREATE INDEX audit_texts_by_user ON audit_texts (user_key);
  CREATE INDEX audit_texts_by_age ON audit_texts (written_at);

  CREATE TABLE cards (
    place INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    channel TEXT NOT NULL,
    version INTEGER NOT NULL DEFAULT 1,
    shown INTEGER NOT NULL DEFAULT 0,
    not_before REAL NOT NULL,
    changed_at REAL NOT NULL,
    batch_id TEXT,
    tried_at REAL,
    message_id TEXT,
    body TEXT NOT NULL
  ) STRICT;
  CREATE INDEX cards_pending ON cards (channel, place, not_before) WHERE shown < version;
  CREATE INDEX cards_by_batch ON cards (batch_id);
  CREATE INDEX cards_by_age ON cards (changed_at);

  CREATE TABLE tallies (
    key TEXT NOT NULL COLLATE NOCASE,
    id TEXT NOT NULL,
    at REAL NOT NULL,
    PRIMARY KEY (key, id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX tallies_by_key ON tallies (key, at);
  CREATE INDEX tallies_by_age ON tallies (at);

  CREATE TABLE caches (
    shelf TEXT NOT NULL,
    key TEXT NOT NULL,
    put_at REAL NOT NULL,
    value ANY NOT NULL,
    PRIMARY KEY (shelf, key)
  ) STRICT;
  CREATE INDEX caches_by_age ON caches (put_at);

  CREATE TABLE controls (shelf TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (shelf, key)) STRICT;`,
];

/** Gives 0 for an empty file. It refuses one that this version must not touch. */
export function schemaVersion(sqlite: Database): number {
  const version = Number(sqlite.pragma("user_version", { simple: true }));
  const ours = sqlite.pragma("application_id", { simple: true }) === APPLICATION_ID;
  if (!ours && (version > 0 || sqlite.prepare("SELECT 1 FROM sqlite_schema").get())) {
    throw new StorageFailure("it is another program's database");
  }
  if (version > MIGRATIONS.length) {
    throw new StorageFailure(
      `a newer Modhelm wrote it (format ${version}; this one reads up to ${MIGRATIONS.length}). ` +
        "Upgrade Modhelm, or restore an older backup.",
    );
  }
  return version;
}

export function migrate(sqlite: Database, from: number): void {
  for (const [index, migration] of MIGRATIONS.entries()) {
    if (index >= from) sqlite.transaction(() => sqlite.exec(`${migration}; PRAGMA user_version = ${index + 1}`))();
  }
}
