import { type AuditRow, BOT_ACTOR } from "../../model/audit.js";
import { cut } from "../../model/text.js";
import { capitalised } from "../../notify/wording.js";
import { type Entry, type Found, type Search, SHOWN, SPANS } from "../audit-search.js";
import {
  addressOf,
  ago,
  badge,
  type Content,
  dateParts,
  factsLine,
  type Html,
  hidden,
  html,
  type Tone,
} from "./html.js";

const TONES: Record<string, Tone> = {
  loaded: "good",
  triggered: "warning",
  "dry run": "rehearsal",
  failed: "warning",
  refused: "warning",
  denied: "warning",
  unknown: "warning",
};
const LINES_UNFOLDED = 2;
const ACTION_TONES: Record<string, Tone> = { remove: "harsh", ban: "harsh", kill: "harsh", approve: "good" };

export function auditView(search: Search, { entries, older, itemId }: Found, subreddits: string[], now: number): Html {
  const { q, show, within, subreddit, check, before } = search;
  const withChange = (change: Search): string => addressOf("/audit", { q, show, within, subreddit, check, ...change });
  const places = [{ key: "", name: "All subreddits" }, ...subreddits.map((name) => ({ key: name, name: `r/${name}` }))];
  const nothing = html`<p class="empty">No entry matches.
    ${itemId && html`<a href="/audit/${itemId}">See how that item would be judged now</a>`}</p>`;
  return html`<div class="heading"><h1>Audit log</h1></div>
    <form class="search" action="/audit" role="search">
      <label>Search<input type="search" name="q" value="${q}" maxlength="500" placeholder="u/name, a link, a check or a reason"></label>
      ${select("Show", "show", SHOWN, show)}
      ${select("When", "within", SPANS, within)}
      ${subreddits.length > 1 && select("Where", "subreddit", places, subreddit)}
      ${check && hidden("check", check)}
      <button class="primary">Search</button>
    </form>
    ${check && html`<p class="dim">Only the check <strong>${check}</strong>. <a href="${withChange({ check: "" })}">Show every check</a></p>`}
    <div class="card flush">${entries.length > 0 ? entryList(entries, now, true) : nothing}</div>
    <nav class="pages" aria-label="Pages">
      ${before && html`<a class="button" href="${withChange({})}">Newest</a>`}
      ${older && html`<a class="button" href="${withChange({ before: String(older) })}" rel="next">Older</a>`}
    </nav>`;
}

/** On an item's own page, the entries need not name it. */
export function entryList(entries: Entry[], now: number, withItem: boolean): Html {
  return html`<ol class="log">${entries.map((entry) => entryView(entry, now, withItem))}</ol>`;
}

function entryView(entry: Entry, now: number, withItem: boolean): Html {
  const [{ at, actor, subreddit, user, check }] = entry.rows;
  const { day, time } = dateParts(at);
  const deeds = entry.rows.length > 1 ? entry.rows.filter(({ type }) => type !== "verdict") : entry.rows;
  const facts = [
    check,
    withItem && user && html`<a href="${addressOf("/audit", { q: `u/${user}` })}">u/${user}</a>`,
    withItem && subreddit && `r/${subreddit}`,
  ];
  // An action's row repeats some of its verdict's reasons.
  const details = [...new Set(entry.rows.flatMap(({ detail }) => detail ?? []))].filter(
    (detail, _, all) => !all.some((other) => other !== detail && other.includes(detail)),
  );
  return html`<li>
    <p class="when">${ago(at, now)} <span class="dim">${day} ${time} UTC</span></p>
    <p class="deeds">${deeds.map(deedOf)} <span class="${actor === BOT_ACTOR && "dim"}">by ${actor}</span></p>
    <div>${withItem && itemLine(entry)}${factsLine(facts)}${details.map(detailView)}</div>
  </li>`;
}

function detailView(detail: string): Html {
  const lines = detail.split("\n");
  const rest = lines.slice(LINES_UNFOLDED).join("\n");
  return html`<p class="detail">${lines.slice(0, LINES_UNFOLDED).join("\n")}</p>
    ${rest && html`<details><summary>Show the rest</summary><pre><code>${rest}</code></pre></details>`}`;
}

function itemLine({ rows: [{ itemId }], subject }: Entry): Content {
  if (!itemId) return null;
  if (!/^t[13]_/.test(itemId)) return html`<p class="item">Modmail ${itemId}</p>`;
  const words = subject?.kind === "comment" ? subject.excerpt && `“${cut(subject.excerpt, 120)}”` : subject?.title;
  return html`<p class="item"><a href="/audit/${itemId}">${words || itemId}</a></p>`;
}

function deedOf({ type, action, outcome }: AuditRow): Html {
  const isDone = outcome === "done";
  const tone = isDone
    ? (ACTION_TONES[action ?? ""] ?? (type === "command" ? "muted" : "neutral"))
    : (TONES[outcome] ?? "muted");
  if (type === "verdict") return badge(tone, capitalised(outcome === "unknown" ? "undecided" : outcome));
  return badge(tone, capitalised(isDone ? (action ?? type) : `${action ?? type}: ${outcome}`));
}

function select(label: string, name: string, choices: { key: string; name: string }[], chosen = ""): Html {
  const options = choices.map(
    (choice) => html`<option value="${choice.key}" ${choice.key === chosen && "selected"}>${choice.name}</option>`,
  );
  return html`<label>${label}<select name="${name}">${options}</select></label>`;
}
