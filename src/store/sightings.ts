import type { Item } from "../model/item.js";
import type { Sighting, Sightings } from "../model/store.js";
import type { Connection } from "./connection.js";
import { nameKey, rowLimit } from "./query.js";

type Row = Omit<Sighting, "deleted" | "item"> & { deleted: number; item: string | null };

const COLUMNS = "s.id, kind, s.subreddit, author, s.created_at AS createdAt, s.read_at AS readAt, deleted, item";
const SELECT = `SELECT ${COLUMNS} FROM sightings s LEFT JOIN sighting_texts USING (id)`;

export function sightingsIn(db: Connection): Sightings {
  return {
    record: (items, readAt) =>
      db.write(() => {
        for (const item of items) recordOne(db, item, readAt);
      }),
    get: (id) => db.read(() => db.all<Row>(`${SELECT} WHERE s.id = ?`, id).map(toSighting)[0] ?? null),
    byAuthor: (author, since) =>
      db.read(() =>
        db
          .all<Row>(
            `${SELECT} WHERE author_key = ? AND s.created_at >= ? ORDER BY s.created_at DESC, s.id DESC`,
            nameKey(author),
            since,
          )
          .map(toSighting),
      ),
    recent: (subreddit, limit, after = { id: "", createdAt: Infinity }) =>
      db.read(() =>
        db
          .all<Row>(
            `SELECT ${COLUMNS} FROM sighting_texts t JOIN sightings s USING (id)
             WHERE t.subreddit = ? AND (t.created_at, t.id) < (?, ?) ORDER BY t.created_at DESC, t.id DESC LIMIT ?`,
            subreddit,
            after.createdAt,
            after.id,
            rowLimit(limit),
          )
          .map(toSighting),
      ),
    forgetAuthor: (author) =>
      db.write(() => {
        if (db.run("DELETE FROM sightings WHERE author_key = ?", nameKey(author))) db.afterCommit("scrub");
      }),
  };
}

function recordOne(db: Connection, item: Item, readAt: number): void {
  const { id, kind, subreddit, author, createdAt } = item;
  const deleted = item.standing === "deleted";
  const row = { id, kind, subreddit, author, authorKey: nameKey(author), createdAt, readAt, deleted: Number(deleted) };
  const isLatest = db.run(
    `INSERT INTO sightings VALUES (@id, @kind, @subreddit, @author, @authorKey, @createdAt, @readAt, @deleted)
     ON CONFLICT DO UPDATE SET author = iif(@deleted, coalesce(author, @author), @author),
       author_key = iif(@deleted, coalesce(author_key, @authorKey), @authorKey),
       created_at = @createdAt, read_at = @readAt, deleted = @deleted
     WHERE read_at <= @readAt`,
    row,
  );
  if (!isLatest) return;
  if (!deleted) {
    db.run("REPLACE INTO sighting_texts VALUES (@id, @subreddit, @createdAt, @readAt, ?)", JSON.stringify(item), row);
  } else if (db.run("DELETE FROM sighting_texts WHERE id = ?", id)) {
    db.afterCommit("scrub");
  }
}

function toSighting(row: Row): Sighting {
  return { ...row, deleted: row.deleted === 1, item: row.item === null ? null : (JSON.parse(row.item) as Item) };
}
