import { setImmediate } from "node:timers/promises";
import { MAIL_CARDS } from "../model/card.js";
import type { Case } from "../model/case.js";
import { DAY, HOUR } from "../model/clock.js";
import { RUN_LIFE } from "../model/shelves.js";
import type { Connection } from "./connection.js";
import { expiredCase } from "./expired-case.js";

/** In seconds. */
export interface Retention {
  /** Cached text, and the cases in which nothing happened. */
  textFor?: number;
  /** Names and excerpts. */
  namesFor?: number;
}

/** Rows or pages in one transaction. Moderation goes on between two of them. */
const BATCH = 200;

/** An id that is forgotten while Reddit still lists its item would be judged again. */
const KNOWN_AT_LEAST = 30 * DAY;
const TALLIES_FOR = 365 * DAY;

const PENDING_CARDS = "cards INDEXED BY cards_pending WHERE shown < version";

/** A pending card needs those that share its message, and the one whose thread it goes to. */
const UNNEEDED_CARD = `shown >= version
  AND (batch_id IS NULL OR batch_id NOT IN (SELECT batch_id FROM ${PENDING_CARDS} AND batch_id NOT NULL))
  AND key NOT IN (SELECT body ->> '$.thread.of' AS parent FROM ${PENDING_CARDS} AND parent NOT NULL)`;

/** The row stays, so that the card is edited, and not posted again, when its conversation goes on. */
const BLANK_MAIL_CARDS = `UPDATE cards SET body = json_set(json_remove(body, '$.thread'), '$.message', json('{}'))
  WHERE key GLOB '${MAIL_CARDS}*' AND changed_at < ? AND shown >= version AND body -> '$.message' != '{}' LIMIT ${BATCH}`;

export async function expire(db: Connection, { textFor = 48 * HOUR, namesFor = 30 * DAY }: Retention): Promise<void> {
  const now = db.clock.now();
  const drop = (rows: string, age: number): Promise<void> =>
    inBatches(db, () => db.run(`DELETE FROM ${rows} LIMIT ${BATCH}`, now - age));
  // Text holds names too.
  const textAge = Math.min(textFor, namesFor);

  await drop("caches WHERE put_at < ?", textAge);
  // A history holds what was read up to one run's life before it was last put.
  await drop("caches WHERE shelf = 'histories' AND put_at < ?", Math.max(textAge - textFor * RUN_LIFE, 0));
  await drop("sighting_texts WHERE read_at < ?", textAge);
  await drop("cases WHERE on_expiry = 'drop' AND at < ?", textAge);
  await inBatches(db, () => db.run(BLANK_MAIL_CARDS, now - textAge));
  await drop("sightings WHERE read_at < ?", namesFor);
  await drop("audit_texts WHERE written_at < ?", namesFor);
  await inBatches(db, () => eraseCases(db, now - namesFor));
  await drop(`cards WHERE changed_at < ? AND ${UNNEEDED_CARD}`, namesFor);
  await drop("known_ids WHERE at < ? AND id NOT IN (SELECT id FROM occasions)", Math.max(namesFor, KNOWN_AT_LEAST));
  await drop("tallies WHERE at < ?", TALLIES_FOR);
  await inBatches(db, () => releasePages(db));
  if (db.open) db.scrub();
}

/** Repeats the work while it gives a full batch. It ends quietly if the store is closed meanwhile. */
async function inBatches(db: Connection, work: () => number): Promise<void> {
  for (let count = BATCH; count >= BATCH && db.open; ) {
    count = await db.write(work);
    if (count > 0) await setImmediate();
  }
}

/** Deletes and inserts, because an update would leave the room that the text took up unused for good. */
function eraseCases(db: Connection, before: number): number {
  const rows = db.all<{ body: string }>(
    `DELETE FROM cases WHERE on_expiry = 'erase' AND at < ? RETURNING rowid, * LIMIT ${BATCH}`,
    before,
  );
  for (const row of rows) {
    db.run(
      `INSERT INTO cases (rowid, id, item_id, subreddit, status, at, due_at, has_steps, body)
       VALUES (@rowid, @id, @item_id, @subreddit, @status, @at, @due_at, @has_steps, @body)`,
      { ...row, body: JSON.stringify(expiredCase(JSON.parse(row.body) as Case)) },
    );
  }
  return rows.length;
}

function releasePages(db: Connection): number {
  const free = (): number => Number(db.pragma("freelist_count"));
  const before = free();
  db.exec(`PRAGMA incremental_vacuum(${BATCH})`);
  return before - free();
}
