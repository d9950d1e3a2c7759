import { actionKind } from "../actions/kinds/index.js";
import { runningOrder } from "../actions/plan.js";
import { type AuditEntry, BOT_ACTOR, LONGEST_DETAIL } from "../model/audit.js";
import type { Card } from "../model/card.js";
import type { Case, Step, Subject } from "../model/case.js";
import type { Host } from "../model/host.js";
import { type Item, itemUrl } from "../model/item.js";
import { cut, oneLine } from "../model/text.js";
import { quotedText } from "../model/verdict.js";
import { caseCards, type StepFacts } from "../notify/case-cards.js";
import { reasonsOf } from "../notify/reasons.js";

const EXCERPT = 300;
/** More than an item will ever have. */
export const MOST_CASES = 200;

export function subjectOf(item: Item): Subject {
  const isPost = item.kind === "submission";
  const text = item.body || (isPost && !item.isSelf ? item.url : "");
  return {
    id: item.id,
    kind: item.kind,
    subreddit: item.subreddit,
    postId: isPost ? item.id : item.postId,
    url: itemUrl(item),
    author: item.author,
    title: (isPost ? item.title : item.postTitle) ?? null,
    excerpt: cut(oneLine(text.slice(0, 4 * EXCERPT)), EXCERPT) || null,
  };
}

/** Stores a case together with its cards as they now read, and with audit rows. */
export function saveCase(host: Host, record: Case, audit: AuditEntry[] = []): Promise<void> {
  return host.store.cases.save(record, { audit, cards: cardsOf(record, host.clock.now()) });
}

/** Changes each of an item's cases while nothing else works on the item. `change` gives null to leave one as it is. */
export function changeCases(
  host: Host,
  itemId: string,
  change: (record: Case) => AuditEntry[] | null | Promise<AuditEntry[] | null>,
): Promise<void> {
  return host.exclusive(`item:${itemId}`, async () => {
    for (const record of await host.store.cases.find({ itemId, limit: MOST_CASES })) {
      const audit = await change(record);
      if (audit) await saveCase(host, record, audit);
    }
  });
}

export function isUndoable({ status, kind, receipt, undone, kept, overturned }: Step): boolean {
  return (
    status === "done" && receipt !== undefined && actionKind(kind).undo !== undefined && !(undone ?? kept ?? overturned)
  );
}

export function verdictRow(record: Case): AuditEntry {
  const triggered = record.checks.filter(({ outcome }) => outcome === "triggered");
  const telling = triggered.length > 0 ? triggered : record.checks.filter(({ outcome }) => outcome === "unknown");
  const detail = record.passedOver ?? telling.flatMap(reasonsOf).join("; ");
  return {
    ...about(record, record.at),
    type: "verdict",
    check: triggered[0]?.name,
    outcome: record.passedOver ? "passed over" : (telling[0]?.outcome ?? "clear"),
    detail: cut(detail, LONGEST_DETAIL) || undefined,
  };
}

export function actionRow(record: Case, step: Step, at: number): AuditEntry {
  const check = record.checks.findLast(({ name }) => name === step.check);
  const detail = step.remark ?? (check ? reasonsOf(check).join("; ") : "");
  return {
    ...about(record, at),
    type: "action",
    check: step.check,
    action: step.kind,
    outcome: step.status === "dry" ? "dry run" : step.status,
    detail: cut(detail, LONGEST_DETAIL) || undefined,
  };
}

function about({ subject }: Case, at: number): Pick<AuditEntry, "at" | "actor" | "subreddit" | "itemId" | "user"> {
  return { at, actor: BOT_ACTOR, subreddit: subject.subreddit, itemId: subject.id, user: subject.author ?? undefined };
}

function cardsOf(record: Case, now: number): Card[] {
  // Its cards have left the outbox, so putting them again would post them again.
  if (record.erased === "expired") return [];
  const factsOf = (step: Step): StepFacts => {
    const kind = actionKind(step.kind);
    return {
      particulars: record.erased ? "" : quotedText(kind.describe?.(step.options) ?? "", step.options),
      harsh: kind.limit === "remove" || kind.limit === "ban",
      undoable: isUndoable(step),
    };
  };
  const settled = runningOrder(record).filter(({ status }) => status !== "planned");
  return caseCards(record, settled, factsOf, now);
}
