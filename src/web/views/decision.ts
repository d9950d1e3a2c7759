import { isUndoable } from "../../engine/records.js";
import type { AuditRow } from "../../model/audit.js";
import type { CheckResult, Outcome, RuleResult } from "../../model/verdict.js";
import { authorLine, itemLines } from "../../notify/case-cards.js";
import { circumstances, type Explanation, type Judging, OUTCOMES, stepLine, titleOf } from "../../notify/why-reply.js";
import { capitalised } from "../../notify/wording.js";
import { entriesOf } from "../audit-search.js";
import type { Session } from "../logins.js";
import { entryList } from "./audit.js";
import { addressOf, badge, type Content, factsLine, type Html, html, postForm, type Tone } from "./html.js";
import { inlineMarkdown, markdown } from "./message.js";

const TONES: Record<Outcome, Tone> = { triggered: "warning", clear: "muted", skipped: "muted", unknown: "rehearsal" };

/** All that is known of how an item was judged, with nothing cut. */
export function decisionView(explanation: Explanation, rows: AuditRow[], session: Session, now: number): Content {
  const { judgings, unjudged } = explanation;
  const [latest] = judgings;
  if (!latest) return null;
  const { id, url, author, subreddit } = latest.subject;
  const canUndo =
    !unjudged && judgings.some(({ steps }) => steps.some((step) => isUndoable(step) || step.status === "planned"));
  const onReddit = html`<a href="${url}" target="_blank" rel="noreferrer">Open on Reddit</a>`;
  const more = html`<a href="${addressOf("/audit", { q: `u/${author}` })}">More about u/${author}</a>`;
  return html`<div class="heading">
      <h1>${authorLine(latest.subject)?.name}</h1>
      ${canUndo && postForm(`/audit/${id}/undo`, session, html`<button class="danger">Undo the bot's actions</button>`)}
    </div>
    <section class="card subject" aria-label="The item">
      ${markdown(itemLines(latest).join("\n"))}
      ${factsLine([`r/${subreddit}`, id, onReddit, author && more])}
    </section>
    ${judgings.map((judging) => judgingView(judging, unjudged))}
    ${historyView(rows, now)}`;
}

/** For an item whose rows have outlasted its verdict, and that cannot be judged anew. */
export function bareHistoryView(itemId: string, because: string, rows: AuditRow[], now: number): Html {
  return html`<div class="heading"><h1>${itemId}</h1></div>
    <p class="notice muted">Its full explanation is no longer kept, and it could not be judged again: ${because}</p>
    ${historyView(rows, now)}`;
}

function historyView(rows: AuditRow[], now: number): Content {
  if (rows.length === 0) return null;
  return html`<div class="heading"><h2>History</h2></div><div class="card flush">${entryList(entriesOf(rows), now, false)}</div>`;
}

function judgingView(judging: Judging, unjudged: Explanation["unjudged"]): Html {
  const { checks, steps, untried } = judging;
  const actions = html`<div class="check">
    <h3>${unjudged ? "Its actions would be" : "Actions"}</h3>
    <ul class="steps">${steps.map((step) => html`<li>${unjudged ? capitalised(step.kind) : stepLine(judging, step)}</li>`)}</ul>
  </div>`;
  return html`<section class="card">
    <h2>${inlineMarkdown(titleOf(judging, Boolean(unjudged)))}</h2>
    <div class="dim">${markdown(circumstances(judging, unjudged))}</div>
    ${checks.map(checkView)}
    ${untried.length > 0 && html`<div class="check"><h3>Not reached</h3><p class="dim">Judging stopped before ${untried.join(", ")}.</p></div>`}
    ${steps.length > 0 && actions}
  </section>`;
}

function checkView({ name, outcome, because, rules }: CheckResult): Html {
  return html`<div class="check">
    <h3>${name} ${outcomeBadge(outcome)}</h3>
    <div>${because && html`<p class="dim">${capitalised(because)}.</p>`}${ruleList(rules)}</div>
  </div>`;
}

function ruleList(rules: RuleResult[]): Content {
  const items = rules.map(
    ({ name, outcome, because, rules: members = [] }) =>
      html`<li><strong>${name}</strong> ${outcomeBadge(outcome)}
        ${members.length > 0 ? ruleList(members) : html`<p class="detail">${capitalised(because)}</p>`}</li>`,
  );
  return rules.length > 0 && html`<ul class="rules">${items}</ul>`;
}

function outcomeBadge(outcome: Outcome): Html {
  return badge(TONES[outcome], capitalised(OUTCOMES[outcome].word));
}
