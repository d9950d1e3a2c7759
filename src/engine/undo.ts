import { AlreadyReversed, Skip, type UndoContext } from "../actions/action.js";
import { waitingDispatches } from "../actions/dispatches.js";
import { hasBegun } from "../actions/gate.js";
import { actionKind } from "../actions/kinds/index.js";
import { runningOrder } from "../actions/plan.js";
import type { Case, Stamp, Step, Subject } from "../model/case.js";
import { PassingFailure, Refusal } from "../model/errors.js";
import { sameName } from "../model/item.js";
import { StorageFailure } from "../model/store.js";
import type { UndoLine, UndoReport } from "../notify/undo-reply.js";
import { forgetAnswers, ruledOn } from "./carry-out.js";
import type { Engine } from "./engine.js";
import { refreshHold } from "./holds.js";
import { actionRow, isUndoable, MOST_CASES, saveCase } from "./records.js";

/** Narrows an undo to what one check did in a span of time. */
export interface UndoScope {
  check: string;
  since: number;
  until: number;
}

/** A write whose answer was lost may still be on its way into Reddit's listings. */
const SETTLING_SECONDS = 1;

/**
 * Reverses the bot's work on an item, latest first, and calls off what still waits. It works while the bot is halted,
 * and a second call does only what the first has left. Gives null if the bot has never acted on the item.
 */
export function undoItem(engine: Engine, itemId: string, by: string, scope?: UndoScope): Promise<UndoReport | null> {
  return engine.exclusive(`item:${itemId}`, async () => {
    const cases = await engine.store.cases.find({ itemId, withSteps: true, limit: MOST_CASES });
    const stamp = { by, at: engine.clock.now() };
    const lines: UndoLine[] = [];
    for (const record of cases) {
      const steps = stepsWithin(record, scope).reverse();
      lines.push(...(await callOff(engine, record, steps, stamp)));
      for (const step of steps.filter(({ status }) => status === "done")) {
        lines.push({ kind: step.kind, ...(obstacle(record, step) ?? (await reverse(engine, record, step, stamp))) });
      }
    }
    return cases[0] ? { subject: cases[0].subject, lines: lines.reverse() } : null;
  });
}

export function stepsWithin(record: Case, scope: UndoScope | undefined): Step[] {
  const steps = runningOrder(record).filter(({ check }) => !scope || sameName(check, scope.check));
  // Work that was held, or met an outage, is done long after its verdict.
  const sent = steps.flatMap(({ writes = {} }) => Object.values(writes).map(({ sentAt }) => sentAt));
  const latest = Math.max(record.at, record.released?.at ?? 0, ...sent);
  return scope && (latest < scope.since || record.at > scope.until) ? [] : steps;
}

async function callOff(engine: Engine, record: Case, steps: Step[], { by, at }: Stamp): Promise<UndoLine[]> {
  const waiting = steps.filter(({ status }) => status === "planned");
  if (waiting.length === 0) return [];
  const because = `${by} called it off`;
  const unsent = waiting.filter((step) => !hasBegun(step));
  for (const step of unsent) Object.assign(step, { status: "skipped", remark: because });
  if (unsent.length < waiting.length) record.abandoned = because;
  const wasHeld = record.status === "held";
  if (record.steps.every(({ status }) => status !== "planned")) record.status = "closed";
  await saveCase(
    engine,
    record,
    unsent.map((step) => ({ ...actionRow(record, step, at), actor: by })),
  );
  if (wasHeld) await refreshHold(engine, record.subject.subreddit);
  return waiting.map((step) => ({
    kind: step.kind,
    ...(unsent.includes(step)
      ? { outcome: "undone", words: "called it off before it was sent" }
      : { outcome: "failed", words: "it is still on its way to Reddit" }),
  }));
}

/** Why there is nothing to send, if so. */
function obstacle(record: Case, step: Step): Omit<UndoLine, "kind"> | null {
  if (isUndoable(step)) return null;
  const { undone, overturned, kept } = step;
  if (undone) return { outcome: "left", words: `${undone.by} has already undone it` };
  if (overturned) return { outcome: "left", words: `u/${overturned.by} has already ${overturned.how}` };
  if (kept) return { outcome: "left", words: kept };
  const kind = actionKind(step.kind);
  if (kind.undo && record.erased === "expired") return { outcome: "left", words: "it is too long ago" };
  return { outcome: "left", words: kind.irreversible ?? "there is nothing to take back" };
}

async function reverse(engine: Engine, record: Case, step: Step, stamp: Stamp): Promise<Omit<UndoLine, "kind">> {
  const earlier = step.undoing;
  const conclude = async (outcome: "undone" | "left", words: string): Promise<Omit<UndoLine, "kind">> => {
    Object.assign(step, { undoing: undefined }, outcome === "undone" ? { undone: earlier ?? stamp } : { kept: words });
    const row = { actor: (earlier ?? stamp).by, outcome: outcome === "undone" ? outcome : "not undone", detail: words };
    await saveCase(engine, record, [{ ...actionRow(record, step, engine.clock.now()), ...row }]);
    if (outcome === "undone") await noteReversal(engine, record, step);
    return { outcome, words };
  };

  step.undoing = earlier ?? stamp;
  await engine.store.cases.save(record);
  try {
    const words = await actionKind(step.kind).undo?.(step.receipt ?? null, contextOf(engine, record.subject));
    return await conclude("undone", words ?? "");
  } catch (error) {
    const isGone = error instanceof AlreadyReversed || (error instanceof Refusal && error.code === "NOT_FOUND");
    if (isGone && earlier) return conclude("undone", "Reddit's answer was lost, but it has worked");
    if (error instanceof Skip) return conclude("left", error.message);
    if (isGone) return conclude("left", "Reddit no longer has it");
    if (error instanceof StorageFailure || !(error instanceof PassingFailure || error instanceof Refusal)) throw error;

    const mayHaveLanded = error instanceof PassingFailure && error.maybeApplied;
    if (mayHaveLanded && !earlier) {
      // Each kind's undo looks before it writes, or writes what does no harm twice.
      await engine.clock.sleep(SETTLING_SECONDS);
      return reverse(engine, record, step, stamp);
    }
    step.undoing = earlier;
    await engine.store.cases.save(record);
    return { outcome: "failed", words: error.message };
  }
}

/** Later judging must see what has just changed. */
async function noteReversal(engine: Engine, record: Case, step: Step): Promise<void> {
  const { store, clock } = engine;
  await forgetAnswers(engine, record, step);
  const { ruling } = actionKind(step.kind);
  if (!ruling) return;
  const me = await engine.reddit("command").me();
  for (const id of [step.receipt].flat().filter((each) => typeof each === "string")) {
    const item = (await store.sightings.get(id))?.item;
    const now = clock.now();
    if (item) await store.sightings.record([ruledOn(item, ruling === "remove" ? "approve" : "remove", me, now)], now);
  }
}

function contextOf(engine: Engine, subject: Subject): UndoContext {
  const reddit = engine.reddit("command");
  return {
    subject,
    reddit,
    dispatches: waitingDispatches(engine.store),
    exclusive: (key, work) => engine.exclusive(key, work),
    async item(id) {
      const [item] = await reddit.items([id]);
      if (!item) throw new Refusal("REFUSED", "Reddit does not show the item");
      return item;
    },
  };
}
