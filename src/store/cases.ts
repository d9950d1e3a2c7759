import type { Case } from "../model/case.js";
import type { CaseQuery, Cases, Effects } from "../model/store.js";
import { triggeredChecks } from "../model/verdict.js";
import { addAuditEntry } from "./audit.js";
import type { Connection } from "./connection.js";
import { dismissOccasion } from "./inbox.js";
import { putCard } from "./outbox.js";
import { nameKey, narrow, rowLimit } from "./query.js";

/** SQLite uses the partial index `cases_waiting` only for a query that repeats its condition. */
const WAITING = "status != 'closed'";

export function casesIn(db: Connection): Cases {
  // Steps are the journal of what is sent to Reddit. Were it lost in a power cut, an action could happen twice.
  const care = (record: Case): { durable: boolean } => ({ durable: record.steps.length > 0 });
  return {
    open: (record, effects) =>
      db.write(() => {
        if (db.get("SELECT 1 FROM cases WHERE id = ?", record.id)) return false;
        dismissOccasion(db, record.id);
        saveCase(db, record, effects);
        return true;
      }, care(record)),
    save: (record, effects = {}) => db.write(() => saveCase(db, record, effects), care(record)),
    get: (id) => db.read(() => db.bodies<Case>("SELECT body FROM cases WHERE id = ?", id)[0] ?? null),
    find: (query) => db.read(() => findCases(db, query)),
  };
}

function saveCase(db: Connection, record: Case, { audit = [], cards = [] }: Effects): void {
  const { id, subject, status, at, dueAt } = record;
  db.run(
    `INSERT INTO cases
     VALUES (@id, @itemId, @subreddit, @authorKey, @status, @at, @dueAt, @hasSteps, @onExpiry, @body)
     ON CONFLICT DO UPDATE SET author_key = @authorKey, status = @status, at = @at, due_at = @dueAt,
       has_steps = @hasSteps, on_expiry = @onExpiry, body = @body`,
    {
      id,
      itemId: subject.id,
      subreddit: subject.subreddit,
      authorKey: nameKey(subject.author),
      status,
      at,
      dueAt,
      hasSteps: Number(record.steps.length > 0),
      onExpiry: onExpiry(record),
      body: JSON.stringify(record),
    },
  );
  for (const entry of audit) addAuditEntry(db, entry);
  for (const card of cards) putCard(db, card);
  if (status === "open") db.afterCommit("cases");
  if (record.erased) db.afterCommit("scrub");
}

function onExpiry(record: Case): "drop" | "erase" | null {
  if (record.status !== "closed") return null;
  return record.steps.length > 0 || triggeredChecks(record).length > 0 ? "erase" : "drop";
}

function findCases(db: Connection, query: CaseQuery): Case[] {
  const { index = "cases_by_time", where } = narrow([
    [query.itemId !== undefined, "item_id = @itemId", "cases_by_item"],
    [query.author !== undefined, "author_key = @authorKey", "cases_by_author"],
    [query.status !== undefined, `status = @status AND ${WAITING}`, "cases_waiting"],
    [query.withSteps === true, "has_steps", "cases_with_steps"],
    [query.subreddit !== undefined, "subreddit = @subreddit", "cases_by_subreddit"],
    [query.since !== undefined, "at >= @since"],
    [query.until !== undefined, "at <= @until"],
    [query.dueBy !== undefined, "due_at <= @dueBy"],
  ]);
  const order = query.dueBy === undefined ? "at DESC, rowid DESC" : "due_at, rowid";
  return db.bodies(`SELECT body FROM cases INDEXED BY ${index} WHERE ${where} ORDER BY ${order} LIMIT @limit`, {
    ...query,
    authorKey: nameKey(query.author),
    limit: rowLimit(query.limit),
  });
}

export function nextCase(db: Connection, after: number): number | null {
  return db.moment(`SELECT min(due_at) AS at FROM cases WHERE status = 'open' AND ${WAITING} AND due_at > ?`, after);
}
