import { type AuditEntry, type AuditQuery, type AuditRow, BOT_ACTOR } from "../model/audit.js";
import { sameName } from "../model/item.js";
import type { AuditLog } from "../model/store.js";
import type { Connection } from "./connection.js";
import { nameKey, narrow, rowLimit } from "./query.js";

const COLUMNS = `id, at, type, actor, subreddit, item_id AS itemId, user, check_name AS "check", action, outcome, detail`;
const WORDS = "concat_ws(char(10), type, actor, subreddit, item_id, user, check_name, action, outcome, detail)";

/** Lets a search stop at the first row that is recent enough, where it would else read the whole log. */
const SINCE = "at >= @since AND id >= (SELECT min(id) FROM audit INDEXED BY audit_by_time WHERE at >= @since)";

export function auditIn(db: Connection): AuditLog {
  const erase = (sql: string, key: string | null): Promise<void> =>
    db.write(() => {
      if (db.run(sql, key)) db.afterCommit("scrub");
    });
  return {
    add: (entry) => db.write(() => addAuditEntry(db, entry)),
    find: (query) => db.read(() => findRows(db, query)),
    forgetText: (itemId) =>
      erase(
        "UPDATE audit_texts SET detail = NULL WHERE id IN (SELECT id FROM audit WHERE item_id = ?) AND detail NOT NULL",
        itemId,
      ),
    forgetUser: (user) => erase("DELETE FROM audit_texts WHERE user_key = ?", nameKey(user)),
  };
}

export function addAuditEntry(db: Connection, entry: AuditEntry): void {
  const { at, type, actor, subreddit, itemId, user, check, action, outcome, detail } = entry;
  const eventful = Number(type !== "verdict" || outcome === "triggered");
  const values = [at, type, actor, subreddit, itemId, check, action, outcome, eventful];
  db.run("INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)", ...values);
  if (user !== undefined || detail !== undefined) {
    db.run("INSERT INTO audit_texts VALUES (last_insert_rowid(), ?, ?, ?, ?)", at, user, nameKey(user), detail);
  }
}

export interface ItemCounts {
  judged: number;
  triggered: number;
}

export function countItems(db: Connection, subreddit: string, since: number, before: number): ItemCounts {
  const sql = `SELECT count(DISTINCT item_id) AS judged, count(DISTINCT item_id) FILTER (WHERE eventful) AS triggered
    FROM audit INDEXED BY audit_by_time
    WHERE at >= ? AND at < ? AND subreddit = ? AND type = 'verdict' AND outcome != 'passed over'`;
  return db.get<ItemCounts>(sql, since, before, subreddit) ?? { judged: 0, triggered: 0 };
}

function findRows(db: Connection, query: AuditQuery): AuditRow[] {
  const has = (key: keyof AuditQuery): boolean => query[key] !== undefined;
  // Nearly every row is a verdict by the bot, so those are left out of the indexes on actor and type.
  const { index, where } = narrow([
    [has("itemId"), "item_id = @itemId", "audit_by_item"],
    [has("user"), "user_key = @userKey", "audit_texts_by_user"],
    [has("actor") && !sameName(query.actor, BOT_ACTOR), `actor != '${BOT_ACTOR}'`, "audit_by_person"],
    [has("check"), "check_name = @check", "audit_by_check"],
    [has("action"), "action = @action", "audit_by_action"],
    [has("type") && query.type !== "verdict", "type != 'verdict'", "audit_by_type"],
    [query.eventful === true, "eventful = 1", "audit_eventful"],
    [has("subreddit"), "subreddit = @subreddit", "audit_by_subreddit"],
    [has("actor"), "actor = @actor"],
    [has("type"), "type = @type"],
    [has("since"), SINCE],
    [has("until"), "at <= @until"],
    [has("before"), "id < @before"],
    [has("text"), `${WORDS} LIKE @pattern ESCAPE '\\'`],
  ]);
  const tables =
    index === "audit_texts_by_user"
      ? `audit_texts INDEXED BY ${index} CROSS JOIN audit`
      : `audit ${index ? `INDEXED BY ${index}` : "NOT INDEXED"} LEFT JOIN audit_texts`;
  const rows = db.all<object>(
    `SELECT ${COLUMNS} FROM ${tables} USING (id) WHERE ${where} ORDER BY id DESC LIMIT @limit`,
    {
      ...query,
      userKey: nameKey(query.user),
      pattern: `%${query.text?.replace(/[\\%_]/g, "\\$&")}%`,
      limit: rowLimit(query.limit),
    },
  );
  return rows.map((row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as AuditRow);
}
