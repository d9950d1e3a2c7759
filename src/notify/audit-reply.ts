import { type AuditQuery, type AuditRow, BOT_ACTOR } from "../model/audit.js";
import type { Embed } from "../model/chat.js";
import { REDDIT_SITE } from "../model/item.js";
import { link, moment, shownInline } from "./escape.js";
import { COLOURS } from "./notices.js";
import { capitalised } from "./wording.js";

/** Eight rows at their longest fit in one embed. */
export const AUDIT_PAGE = 8;

export function auditEmbed(rows: AuditRow[], filter: Omit<AuditQuery, "limit">, page: number): Embed {
  const { user, check, action, actor, subreddit, itemId, since, until } = filter;
  const terms = [
    user && `u/${shownInline(user)}`,
    check && `check ${shownInline(check, 60)}`,
    action && `action ${shownInline(action, 40)}`,
    actor && `by ${shownInline(actor, 40)}`,
    subreddit && `r/${shownInline(subreddit)}`,
    itemId && shownInline(itemId),
    since !== undefined && `since ${moment(since, "f")}`,
    until !== undefined && `until ${moment(until, "f")}`,
  ].filter(Boolean);
  const lines = [terms.length > 0 && `Only: ${terms.join(", ")}`, rows.length === 0 && "No entry matches."];
  return {
    title: page > 1 ? `Audit log, page ${page}` : "Audit log",
    color: COLOURS.neutral,
    description: lines.filter(Boolean).join("\n"),
    fields: rows.map((row) => ({ name: shownInline(headline(row), 100), value: particulars(row) })),
  };
}

function headline({ type, actor, action = "", outcome }: AuditRow): string {
  const by = actor === BOT_ACTOR ? "" : ` by ${actor}`;
  if (type === "command") return `${actor} used ${action}${outcome === "done" ? "" : ` (${outcome})`}`;
  if (type === "config") return `Config ${outcome}${by && `, edited${by}`}`;
  return `${capitalised(type === "verdict" ? "verdict" : action)}: ${outcome}${by}`;
}

function particulars({ at, subreddit, itemId, user, check, detail }: AuditRow): string {
  const facts = [
    moment(at),
    subreddit && `r/${shownInline(subreddit)}`,
    itemId && (/^t[13]_\w+$/.test(itemId) ? link(itemId, addressOf(itemId)) : shownInline(itemId, 30)),
    user && `u/${shownInline(user)}`,
    check && shownInline(check, 60),
  ];
  return [facts.filter(Boolean).join(" · "), detail && `> ${shownInline(detail, 140)}`].filter(Boolean).join("\n");
}

/** A row does not name a comment's post, and only old Reddit shows a comment by its id alone. */
function addressOf(id: string): string {
  return id.startsWith("t3_") ? `${REDDIT_SITE}/comments/${id.slice(3)}` : `https://old.reddit.com/api/info?id=${id}`;
}
