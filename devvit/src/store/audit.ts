import type { AuditEntry, AuditQuery, AuditRow } from "../../../src/model/audit.js";
import { sameName } from "../../../src/model/item.js";
import type { AuditLog } from "../../../src/model/store.js";
import { Collection } from "./collection.js";
import { type Database, NAMES_FOR, TEXT_FOR } from "./database.js";

const NAMES = ["type", "actor", "subreddit", "itemId", "user", "check", "action"] as const;

export function auditIn(db: Database): AuditLog {
  const rows = new Collection<AuditRow>(db, "audit", NAMES_FOR);
  const quiet = rows.index("quiet", TEXT_FOR);
  const eventful = rows.index("eventful");
  /** Entries of one moment are sorted as text. */
  const keyOf = ({ id }: AuditRow): string => String(id).padStart(12, "0");
  const put = (row: AuditRow): Promise<void> =>
    rows.put(keyOf(row), row, (isEventful(row) ? NAMES_FOR : TEXT_FOR) - (db.clock.now() - row.at));

  async function find(query: AuditQuery): Promise<AuditRow[]> {
    const { itemId, user, type = "verdict", since = 0, limit } = query;
    const named = itemId ? `item:${itemId}` : user && `user:${user}`;
    const isRare = query.eventful || query.action !== undefined || type !== "verdict";
    const indexes = named ? [rows.index(named)] : isRare ? [eventful] : [quiet, eventful];
    const scan = { where: (row: AuditRow) => fits(row, query), range: { since }, limit };
    const found = (await Promise.all(indexes.map((index) => rows.scan(index, scan)))).flat();
    return [...new Map(found.map((row) => [row.id, row])).values()].sort((a, b) => b.id - a.id).slice(0, limit);
  }

  async function forget(query: Partial<AuditQuery>, blanks: Partial<AuditEntry>): Promise<void> {
    for (const row of await find({ ...query, limit: Infinity })) await put({ ...row, ...blanks });
  }

  return {
    async add(entry) {
      const row = { ...entry, id: await db.increment("audit-serial") };
      const names = [row.itemId && `item:${row.itemId}`, row.user && `user:${row.user}`];
      const indexes = [isEventful(row) ? eventful : quiet, ...names.flatMap((name) => (name ? rows.index(name) : []))];
      await Promise.all(indexes.map((index) => index.add(keyOf(row), Math.max(row.at, db.clock.now()))));
      await put(row);
    },
    find,
    forgetText: (itemId) => forget({ itemId }, { detail: undefined }),
    forgetUser: (user) => forget({ user }, { user: undefined, detail: undefined }),
  };
}

function isEventful({ type, outcome }: AuditEntry): boolean {
  return type !== "verdict" || outcome === "triggered";
}

function fits(row: AuditRow, query: AuditQuery): boolean {
  const { since = 0, until = Infinity, before = Infinity, text = "" } = query;
  const words = [...NAMES.map((name) => row[name]), row.outcome, row.detail].join("\n");
  return (
    NAMES.every((name) => query[name] === undefined || sameName(row[name], query[name])) &&
    (!query.eventful || isEventful(row)) &&
    row.at >= since &&
    row.at <= until &&
    row.id < before &&
    words.toLowerCase().includes(text.toLowerCase())
  );
}
