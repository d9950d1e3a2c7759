import type { Attempt } from "../actions/attempt.js";
import { hasBegun } from "../actions/gate.js";
import { actionKind } from "../actions/kinds/index.js";
import { mustWait, runningOrder } from "../actions/plan.js";
import { type Limit, runStep } from "../actions/run-step.js";
import type { Case, Step } from "../model/case.js";
import { backOff } from "../model/clock.js";
import { Halted, PassingFailure, Refusal } from "../model/errors.js";
import type { Item } from "../model/item.js";
import { StorageFailure } from "../model/store.js";
import { killSwitch, policyOf } from "./controls.js";
import type { Engine } from "./engine.js";
import { erase } from "./erase.js";
import { announceHold } from "./holds.js";
import { actionRow, MOST_CASES, saveCase } from "./records.js";
import { clearPartFault, countFailure, reportPartFault } from "./retries.js";

/** Tries the steps that are left of a case, if it is due. It is safe to call at any time, and any number of times. */
export async function carryOut(engine: Engine, { id, subject }: Pick<Case, "id" | "subject">): Promise<void> {
  const { store, clock } = engine;
  const deleted: Item[] = [];
  await engine.exclusive(`item:${subject.id}`, async () => {
    const cases = await store.cases.find({ itemId: subject.id, withSteps: true, limit: MOST_CASES });
    const record = cases.find((each) => each.id === id);
    if (record?.status !== "open" || record.dueAt > clock.now()) return;

    await noticeResumption(engine, record);
    const others = cases.filter((each) => each !== record);
    await trySteps(engine, {
      host: engine,
      policy: policyOf(engine),
      record,
      others,
      item: itemReader(engine, deleted),
    });
  });
  for (const item of deleted) await erase(engine, item);
}

async function trySteps(engine: Engine, attempt: Attempt): Promise<void> {
  const { record } = attempt;
  const { clock } = engine;
  const failures: PassingFailure[] = [];
  let count = record.failures;
  let held: Limit | null = null;

  for (const step of runningOrder(record)) {
    if (step.status !== "planned" || mustWait(record, step)) continue;
    try {
      held = await runStep(attempt, step);
    } catch (error) {
      if (!(error instanceof PassingFailure) || error instanceof Halted || error instanceof StorageFailure) throw error;
      const counted = await countFailure(engine, record.failures, error);
      if (counted !== null) {
        failures.push(error);
        count = Math.max(count, counted);
        await reportPartFault(engine, topicOf(record, step), error, record.id);
        continue;
      }
      const doubt = hasBegun(step) ? " It may have taken effect all the same" : "";
      Object.assign(step, { status: "failed", remark: `${error.message}, time after time.${doubt}` });
    }
    // Before the step is stored as settled: after that, a crash would leave nobody to clear it.
    await clearFaultOf(engine, record, step);
    if (held) break;
    if (record.erased) step.options = {};
    if (record.steps.every(({ status }) => status !== "planned")) record.status = "closed";
    await saveCase(engine, record, [actionRow(record, step, clock.now())]);
    await afterStep(engine, attempt, step);
  }
  if (record.status === "closed") return;

  if (held && failures.length === 0) {
    record.status = "held";
    return announceHold(engine, record, held);
  }
  record.failures = Math.max(count, 1);
  record.trouble = failures[0]?.message;
  const waits = failures.map(({ retryAfter = 0 }) => Math.max(retryAfter, backOff(record.failures)));
  record.dueAt = clock.now() + (waits.length > 0 ? Math.min(...waits) : backOff(record.failures));
  await saveCase(engine, record);
}

/** What was planned before a halt is not carried out blindly after it. */
async function noticeResumption(engine: Engine, record: Case): Promise<void> {
  const { skipBefore, resumedAt } = await killSwitch(engine);
  const { subject, source, released } = record;
  if (record.abandoned || (released?.at ?? record.at) >= resumedAt) return;
  if ((released?.at ?? record.at) < skipBefore) {
    record.abandoned = "a moderator resumed without the backlog";
    return;
  }
  const revision = (await engine.configs.get(subject.subreddit))?.revision;
  if (released || revision === record.revision || subject.kind === "modmail") return;
  record.abandoned = "the config changed during the halt, so the item is judged again";
  const { id: itemId, subreddit, author } = subject;
  const dueAt = engine.clock.now();
  if (record.dryRun) return;
  await engine.store.inbox.add([{ id: `${record.id}:again`, itemId, subreddit, author, source, dueAt, failures: 0 }]);
}

/** Later judging must see what the bot has just changed. */
async function afterStep(engine: Engine, { record }: Attempt, step: Step): Promise<void> {
  if (step.status !== "done") return;
  const { store, clock } = engine;
  await forgetAnswers(engine, record, step);

  const { ruling } = actionKind(step.kind);
  if (!ruling) return;
  const me = await engine.reddit("action").me();
  for (const id of step.targets ?? []) {
    const item = (await store.sightings.get(id))?.item;
    if (item) await store.sightings.record([ruledOn(item, ruling, me, clock.now())], clock.now());
  }
}

/** Drops what Reddit has said of the things that a step, or its undoing, changes. */
export async function forgetAnswers({ answers }: Engine, { subject }: Case, { kind }: Step): Promise<void> {
  const { subreddit, author } = subject;
  if (kind === "usernote") await answers.forget(["usernotes", subreddit]);
  if (author) await answers.forget(["modNotes", subreddit, author]);
  if (author && kind === "contributor") await answers.forget(["contributor", subreddit, author]);
}

export function ruledOn(item: Item, ruling: "remove" | "approve", by: string, at: number): Item {
  return ruling === "remove"
    ? { ...item, standing: "removed", removedBy: by, approved: false, approvedBy: null, approvedAt: null }
    : { ...item, standing: "live", removedBy: null, spam: false, approved: true, approvedBy: by, approvedAt: at };
}

/** It adds what turns out to be deleted to `deleted`, since erasing takes the item's lock. */
function itemReader({ store, clock, batches }: Engine, deleted: Item[]): Attempt["item"] {
  return async (id, maxAge) => {
    const readAt = clock.now();
    const seen = await store.sightings.get(id);
    if (seen?.item && readAt - seen.readAt < maxAge) return seen.item;
    const item = await batches.itemsToActOn.get(id);
    if (!item) throw new Refusal("NOT_FOUND", `Reddit no longer knows ${id}`);
    if (item.standing === "deleted") deleted.push(item);
    else await store.sightings.record([item], readAt);
    return item;
  };
}

function clearFaultOf(engine: Engine, record: Case, step: Step): Promise<void> {
  return clearPartFault(engine, topicOf(record, step), async (culprit) => {
    const other = culprit === record.id ? null : await engine.store.cases.get(culprit);
    return (
      other?.status === "open" && other.steps.some(({ kind, status }) => kind === step.kind && status === "planned")
    );
  });
}

function topicOf({ subject }: Case, { kind }: Step): string {
  return `carry out the action ${kind} in r/${subject.subreddit}`;
}
