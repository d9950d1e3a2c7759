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
import { announceHold } from "./holds.js";
import { clearFault, reportFault } from "./notify.js";
import { actionRow, MOST_CASES, saveCase } from "./records.js";
import { isHopeless } from "./retries.js";

/** Tries the steps that are left of a case, if it is due. It is safe to call at any time, and any number of times. */
export async function carryOut(engine: Engine, { id, subject }: Pick<Case, "id" | "subject">): Promise<void> {
  const { store, clock } = engine;
  await engine.exclusive(`item:${subject.id}`, async () => {
    const cases = await store.cases.find({ itemId: subject.id, withSteps: true, limit: MOST_CASES });
    const record = cases.find((each) => each.id === id);
    if (record?.status !== "open" || record.dueAt > clock.now()) return;

    await noticeResumption(engine, record);
    const others = cases.filter((each) => each !== record);
    await trySteps(engine, { host: engine, policy: policyOf(engine), record, others, item: itemReader(engine) });
  });
}

async function trySteps(engine: Engine, attempt: Attempt): Promise<void> {
  const { record } = attempt;
  const { clock } = engine;
  const failures: PassingFailure[] = [];
  let held: Limit | null = null;

  for (const step of runningOrder(record)) {
    if (step.status !== "planned" || mustWait(record, step)) continue;
    try {
      held = await runStep(attempt, step);
    } catch (error) {
      if (!(error instanceof PassingFailure) || error instanceof Halted || error instanceof StorageFailure) throw error;
      if (!(await isHopeless(engine, record.failures, error))) {
        failures.push(error);
        await reportFault(engine, topicOf(record, step), error);
        continue;
      }
      const doubt = hasBegun(step) ? " It may have taken effect all the same" : "";
      Object.assign(step, { status: "failed", remark: `${error.message}, time after time.${doubt}` });
    }
    if (held) break;
    if (record.steps.every(({ status }) => status !== "planned")) record.status = "closed";
    await saveCase(engine, record, [actionRow(record, step, clock.now())]);
    await afterStep(engine, attempt, step);
  }
  if (record.status === "closed") return;

  if (held && failures.length === 0) {
    record.status = "held";
    return announceHold(engine, record, held);
  }
  record.failures++;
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
  await clearFault(engine, topicOf(record, step));
  if (step.status !== "done") return;
  const { store, answers, clock } = engine;
  const { subreddit, author } = record.subject;
  if (step.kind === "usernote") await answers.forget(["usernotes", subreddit]);
  if (author) await answers.forget(["modNotes", subreddit, author]);
  if (author && step.kind === "contributor") await answers.forget(["contributor", subreddit, author]);

  const { ruling } = actionKind(step.kind);
  if (!ruling) return;
  const me = await engine.reddit("action").me();
  for (const id of step.targets ?? []) {
    const item = (await store.sightings.get(id))?.item;
    if (item) await store.sightings.record([ruledOn(item, ruling, me, clock.now())], clock.now());
  }
}

export function ruledOn(item: Item, ruling: "remove" | "approve", by: string, at: number): Item {
  return ruling === "remove"
    ? { ...item, standing: "removed", removedBy: by, approved: false, approvedBy: null, approvedAt: null }
    : { ...item, standing: "live", removedBy: null, spam: false, approved: true, approvedBy: by, approvedAt: at };
}

function itemReader({ store, clock, batches }: Engine): Attempt["item"] {
  return async (id, maxAge) => {
    const readAt = clock.now();
    const seen = await store.sightings.get(id);
    if (seen?.item && readAt - seen.readAt < maxAge) return seen.item;
    const item = await batches.itemsToActOn.get(id);
    if (!item) throw new Refusal("NOT_FOUND", `Reddit no longer knows ${id}`);
    await store.sightings.record([item], readAt);
    return item;
  };
}

function topicOf({ subject }: Case, { kind }: Step): string {
  return `carry out the action ${kind} in r/${subject.subreddit}`;
}
