import type { AuditFilter } from "../engine/audit-rows.js";
import type { Engine } from "../engine/engine.js";
import { findItemId } from "../engine/find-item.js";
import type { AuditRow } from "../model/audit.js";
import type { Subject } from "../model/case.js";
import { DAY, HOUR, MINUTE } from "../model/clock.js";
import { parseItemLink } from "../model/item-link.js";
import { cut } from "../model/text.js";

/** The search form's fields, and `before` for a later page. */
export type Search = Partial<Record<"q" | "show" | "within" | "subreddit" | "check" | "before", string>>;

/** The rows of what someone did to one item at one time. Oldest first. */
export interface Entry {
  rows: [AuditRow, ...AuditRow[]];
  subject?: Subject;
}

export interface Found {
  entries: Entry[];
  /** Where the next page starts. */
  older?: number;
  /** The item that the search names. */
  itemId?: string;
}

export const SHOWN: { key: string; name: string; filter: AuditFilter }[] = [
  { key: "", name: "All events", filter: { eventful: true } },
  { key: "actions", name: "Actions", filter: { type: "action" } },
  { key: "commands", name: "Commands", filter: { type: "command" } },
  { key: "config", name: "Config changes", filter: { type: "config" } },
  { key: "verdicts", name: "Every verdict", filter: { type: "verdict" } },
];

export const SPANS = [
  { key: "", name: "Any time", seconds: Infinity },
  { key: "hour", name: "Last hour", seconds: HOUR },
  { key: "day", name: "Last 24 hours", seconds: DAY },
  { key: "week", name: "Last 7 days", seconds: 7 * DAY },
  { key: "month", name: "Last 30 days", seconds: 30 * DAY },
];

const PAGE = 60;
const LONGEST_QUERY = 500;

export async function searchAudit(engine: Engine, search: Search): Promise<Found> {
  const seconds = SPANS.find(({ key }) => key === search.within)?.seconds ?? Infinity;
  const meant = await meaningOf(engine, cut(search.q?.trim() ?? "", LONGEST_QUERY));
  const rows = await engine.store.audit.find({
    ...(SHOWN.find(({ key }) => key === search.show) ?? SHOWN[0])?.filter,
    ...meant,
    subreddit: search.subreddit || undefined,
    check: search.check || undefined,
    since: seconds === Infinity ? undefined : engine.clock.now() - seconds,
    before: Number(search.before) || undefined,
    limit: 2 * PAGE,
  });

  const entries: Entry[] = [];
  // The page grows until it ends between two entries.
  let end = rows[PAGE - 1]?.id ?? 0;
  for (const entry of entriesOf(rows)) {
    const [{ id, itemId }] = entry.rows;
    if (entry.rows.every((row) => row.id < end)) break;
    end = Math.min(end, id);
    const [record] = itemId ? await engine.store.cases.find({ itemId, limit: 1 }) : [];
    entries.push({ ...entry, subject: record?.subject });
  }
  const hasMore = rows.length === 2 * PAGE || rows.some(({ id }) => id < end);
  return { entries, older: end > 0 && hasMore ? end : undefined, itemId: meant.itemId };
}

/** Takes and gives them newest first. Items are worked on side by side, so an entry's rows may lie apart. */
export function entriesOf(rows: AuditRow[]): Entry[] {
  const entries: Entry[] = [];
  for (const row of rows) {
    const fits = ({ rows: [other] }: Entry): boolean =>
      other.at - row.at < MINUTE &&
      (["itemId", "actor", "check"] as const).every((key) => row[key] !== undefined && row[key] === other[key]);
    const entry = entries.findLast(fits);
    if (entry) entry.rows.unshift(row);
    else entries.push({ rows: [row] });
  }
  return entries;
}

/** A user as `u/name`, an item as a link or a fullname, or else words. */
async function meaningOf(engine: Engine, typed: string): Promise<AuditFilter> {
  const user = /^\/?u\/([\w-]+)$/i.exec(typed)?.[1];
  if (user) return { user, eventful: false };
  if (/[_/]/.test(typed) && parseItemLink(typed)) return { itemId: await findItemId(engine, typed), eventful: false };
  return { text: typed || undefined };
}
