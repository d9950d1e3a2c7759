import { isDeepStrictEqual } from "node:util";
import type { Card, StoredCard } from "../model/card.js";
import type { Outbox } from "../model/store.js";
import type { Connection } from "./connection.js";
import { rowLimit } from "./query.js";

interface Row {
  body: string;
  version: number;
  batch_id: string | null;
  tried_at: number;
  message_id: string | null;
}

export function outboxIn(db: Connection): Outbox {
  return {
    put: (card) => db.write(() => putCard(db, card)),
    get: (key) => db.read(() => findCards(db, "key = ?", key)[0] ?? null),
    pending: (channel, now, limit) =>
      db.read(() =>
        findCards(
          db,
          "shown < version AND channel = ? AND not_before <= ? ORDER BY place LIMIT ?",
          channel,
          now,
          rowLimit(limit),
        ),
      ),
    assign: (keys, { id, triedAt }) =>
      db.write(() => {
        for (const key of keys) db.run("UPDATE cards SET batch_id = ?, tried_at = ? WHERE key = ?", id, triedAt, key);
      }),
    inBatch: (batchId) => db.read(() => findCards(db, "batch_id = ? ORDER BY place", batchId)),
    markShown: (cards, messageId) =>
      db.write(() => {
        for (const { key, version } of cards) {
          db.run("UPDATE cards SET shown = max(shown, ?), message_id = ? WHERE key = ?", version, messageId, key);
        }
      }),
  };
}

export function putCard(db: Connection, card: Card): void {
  const body = JSON.stringify(card);
  const [stored] = findCards(db, "key = ?", card.key);
  // Compared as stored, so that neither the order of keys nor an undefined field counts as a change.
  const changed = !isDeepStrictEqual(stored?.message, (JSON.parse(body) as Card).message);
  db.run(
    `INSERT INTO cards (key, channel, not_before, changed_at, body) VALUES (@key, @channel, @notBefore, @now, @body)
     ON CONFLICT DO UPDATE SET channel = @channel, not_before = @notBefore, body = @body,
       version = version + @changed, changed_at = iif(@changed, @now, changed_at)`,
    {
      key: card.key,
      channel: card.channel,
      notBefore: card.notBefore ?? 0,
      now: db.clock.now(),
      body,
      changed: Number(changed),
    },
  );
  db.afterCommit("outbox");
}

function findCards(db: Connection, condition: string, ...values: unknown[]): StoredCard[] {
  return db.all<Row>(`SELECT * FROM cards WHERE ${condition}`, ...values).map((row) => ({
    ...(JSON.parse(row.body) as Card),
    version: row.version,
    batch: row.batch_id === null ? null : { id: row.batch_id, triedAt: row.tried_at },
    messageId: row.message_id,
  }));
}

export function nextCard(db: Connection, after: number): number | null {
  const sql =
    "SELECT min(not_before) AS at FROM cards INDEXED BY cards_pending WHERE shown < version AND not_before > ?";
  return db.moment(sql, after);
}
