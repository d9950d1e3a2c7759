import type { Occasion } from "../model/case.js";
import type { Inbox } from "../model/store.js";
import type { Connection } from "./connection.js";
import { rowLimit } from "./query.js";

export function inboxIn(db: Connection): Inbox {
  return {
    add: (occasions) => db.write(() => occasions.filter((occasion) => addIfNew(db, occasion))),
    dismiss: (ids) =>
      db.write(() => {
        for (const id of ids) dismissOccasion(db, id);
      }),
    known: (ids) =>
      db.read(() => {
        const sql =
          "SELECT json_group_array(value) AS body FROM json_each(?) WHERE EXISTS (SELECT 1 FROM known_ids k WHERE k.id = value)";
        return new Set(db.bodies<string[]>(sql, JSON.stringify(ids))[0]);
      }),
    due: (by, limit) =>
      db.read(() =>
        db.bodies("SELECT body FROM occasions WHERE due_at <= ? ORDER BY due_at, rowid LIMIT ?", by, rowLimit(limit)),
      ),
    waitingFor: (itemId) =>
      db.read(() => db.bodies("SELECT body FROM occasions WHERE item_id = ? ORDER BY due_at, rowid", itemId)),
    postpone: ({ id, dueAt, failures }) =>
      db.write(() => {
        const [waiting] = db.bodies<Occasion>("SELECT body FROM occasions WHERE id = ?", id);
        if (!waiting) return;
        const body = JSON.stringify({ ...waiting, dueAt, failures });
        db.run("UPDATE occasions SET due_at = ?, body = ? WHERE id = ?", dueAt, body, id);
        db.afterCommit("inbox");
      }),
    backlog: (subreddit, by) =>
      db.read(() => {
        const sql = "SELECT count(*) AS count FROM occasions WHERE subreddit = ? AND due_at <= ?";
        return db.get<{ count: number }>(sql, subreddit, by)?.count ?? 0;
      }),
  };
}

function addIfNew(db: Connection, occasion: Occasion): boolean {
  const { id, itemId, subreddit, dueAt } = occasion;
  if (!db.run("INSERT INTO known_ids VALUES (?, ?) ON CONFLICT DO NOTHING", id, db.clock.now())) return false;
  db.run("INSERT INTO occasions VALUES (?, ?, ?, ?, ?)", id, itemId, subreddit, dueAt, JSON.stringify(occasion));
  db.afterCommit("inbox");
  return true;
}

export function dismissOccasion(db: Connection, id: string): void {
  db.run("DELETE FROM occasions WHERE id = ?", id);
  db.run("REPLACE INTO known_ids VALUES (?, ?)", id, db.clock.now());
}

export function nextOccasion(db: Connection, after: number): number | null {
  return db.moment("SELECT min(due_at) AS at FROM occasions WHERE due_at > ?", after);
}
