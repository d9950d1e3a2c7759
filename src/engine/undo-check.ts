import { actionKind } from "../actions/kinds/index.js";
import type { Case, Step } from "../model/case.js";
import type { CaseQuery } from "../model/store.js";
import type { UndoPreview, UndoReport } from "../notify/undo-reply.js";
import { auditRows } from "./audit-rows.js";
import type { Engine } from "./engine.js";
import { isUndoable } from "./records.js";
import { stepsWithin, type UndoScope, undoItem } from "./undo.js";

export interface CheckScope extends UndoScope {
  subreddits: string[];
}

/** After this many items in a row have failed, Reddit is taken to be down. */
const MOST_FAILURES = 3;

/** What undoing a check's work would touch. It changes nothing and makes no call to Reddit. */
export async function previewUndo(engine: Engine, scope: CheckScope): Promise<UndoPreview> {
  const found = await Promise.all(scope.subreddits.map((subreddit) => casesSince(engine, subreddit, scope)));
  const isOpen = (step: Step): boolean => isUndoable(step) || step.status === "planned";
  const isFinal = ({ status, kind, receipt }: Step): boolean =>
    status === "done" && receipt === undefined && actionKind(kind).irreversible !== undefined;
  const cases = found.flat().map((record) => ({ subject: record.subject, steps: stepsWithin(record, scope) }));
  const touched = cases.filter(({ steps }) => steps.some(isOpen));
  const kindsOf = (fits: (step: Step) => boolean): string[] =>
    cases.flatMap(({ steps }) => steps.filter(fits).map(({ kind }) => kind));
  return {
    subjects: [...new Map(touched.map(({ subject }) => [subject.id, subject])).values()],
    reversible: kindsOf(isUndoable),
    waiting: kindsOf(({ status }) => status === "planned"),
    irreversible: kindsOf(isFinal),
  };
}

/** `untried` counts the items that were left because Reddit kept failing. */
export async function undoCheck(
  engine: Engine,
  scope: CheckScope,
  by: string,
): Promise<{ reports: UndoReport[]; untried: number }> {
  const { subjects } = await previewUndo(engine, scope);
  const reports: UndoReport[] = [];
  let failures = 0;
  for (const [index, { id }] of subjects.entries()) {
    if (failures === MOST_FAILURES) return { reports, untried: subjects.length - index };
    const report = await undoItem(engine, id, by, scope);
    if (report) reports.push(report);
    const outcomes = new Set(report?.lines.map(({ outcome }) => outcome));
    failures = outcomes.has("failed") && !outcomes.has("undone") ? failures + 1 : 0;
  }
  return { reports, untried: 0 };
}

/** Those that were judged in the period, and older ones that were acted on in it or are still being carried out. */
async function casesSince(engine: Engine, subreddit: string, { check, since }: UndoScope): Promise<Case[]> {
  const find = (query: Partial<CaseQuery>): Promise<Case[]> =>
    engine.store.cases.find({ subreddit, withSteps: true, limit: Infinity, ...query });
  const cases = [...(await find({ since })), ...(await find({ status: "open" }))];
  const known = new Set(cases.map(({ subject }) => subject.id));
  for await (const { itemId } of auditRows(engine, { subreddit, type: "action", check, since })) {
    if (itemId === undefined || known.has(itemId)) continue;
    known.add(itemId);
    cases.push(...(await find({ itemId })));
  }
  return [...new Map(cases.map((record) => [record.id, record])).values()];
}
