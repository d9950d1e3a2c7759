import type { Step } from "../model/case.js";
import { MINUTE } from "../model/clock.js";
import { Overdue, PassingFailure, Refusal, Unavailable } from "../model/errors.js";
import type { Json } from "../model/verdict.js";
import { type ActionContext, Skip } from "./action.js";
import type { Attempt } from "./attempt.js";
import { dispatchesFor } from "./dispatches.js";
import { hasBegun, lastObjection } from "./gate.js";

/** A write whose answer was lost may still be on its way into Reddit's listings. */
const SETTLING_SECONDS = 3;

/** What an action works with. Each write is stored before it is sent, and its result before the next one. */
export function actionContext(attempt: Attempt, step: Step, dry: boolean): ActionContext {
  const { host, record } = attempt;
  const { clock, store } = host;
  const isResumed = hasBegun(step);

  async function once<T>(
    name: string,
    send: () => Promise<T>,
    lookUp?: (sentAt: number) => Promise<T | undefined>,
  ): Promise<T> {
    const writes = step.writes ?? {};
    step.writes = writes;
    const land = (sentAt: number, result: T): T => {
      writes[name] = { sentAt, landed: { result: (result ?? null) as Json } };
      return result;
    };

    const earlier = writes[name];
    if (earlier?.landed) return earlier.landed.result as T;
    if (earlier && lookUp) {
      const wait = earlier.sentAt + SETTLING_SECONDS - clock.now();
      if (wait > 0) throw new PassingFailure("An earlier try may have reached Reddit", { retryAfter: wait });
      const found = await lookUp(earlier.sentAt);
      if (found !== undefined) return land(earlier.sentAt, found);
      // The gate's answer is as old as the lost try, so a step of which nothing landed goes through it again.
      delete writes[name];
      if (!hasBegun(step)) throw new StartOver();
    }

    const objection = await lastObjection(attempt, step);
    if (objection) throw new Skip(objection);
    const sentAt = clock.now();
    writes[name] = { sentAt };
    await store.cases.save(record);
    try {
      return land(sentAt, await send());
    } catch (error) {
      const isUnsure = error instanceof PassingFailure ? error.maybeApplied : !isFinal(error);
      if (!isUnsure && !(earlier && !lookUp)) delete writes[name];
      throw error instanceof Overdue ? new StartOver() : error;
    }
  }

  return {
    subject: record.subject,
    reddit: host.reddit("action"),
    now: clock.now(),
    targets: step.targets ?? [],
    dispatches: dispatchesFor(store, record.subject, `${record.id}#${record.steps.indexOf(step)}`, dry),
    item: (id) => attempt.item(id, isResumed ? 0 : MINUTE),
    exclusive: (key, work) => host.exclusive(key, work),
    beep: () => host.beep?.(),
    once,
    async before<T extends Json>(read: () => Promise<T>): Promise<T> {
      if (step.before === undefined || !hasBegun(step)) step.before = await read();
      return step.before as T;
    },
    async also(name, send) {
      try {
        await once(name, send);
      } catch (error) {
        if (!isFinal(error)) throw error;
        step.remark = `could not ${name}: ${error.message}`;
      }
    },
  };
}

/** A write has not reached Reddit, and what the gate said of it is too old to go by. */
export class StartOver extends Error {
  override readonly name = "StartOver";
}

function isFinal(error: unknown): error is Refusal | Skip | Unavailable {
  return error instanceof Refusal || error instanceof Skip || error instanceof Unavailable;
}
