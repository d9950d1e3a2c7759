import { MINUTE } from "../../../src/model/clock.js";
import { Halted, messageOf, PassingFailure, Refusal } from "../../../src/model/errors.js";
import type { Deadline } from "../deadline.js";

/** `doing` finishes the sentence "Could not ...". Both throw `Refusal` or `PassingFailure`. */
export interface Caller {
  read: <T>(doing: string, send: () => Promise<T>) => Promise<T>;
  write: <T>(doing: string, send: () => Promise<T>) => Promise<T>;
}

/**
 * Devvit's client throws plain errors, so their words are all that tells one kind from another. Reddit's own read like
 * "2 UNKNOWN: grpc invocation failed with status 2; 404 Not Found". The patterns that are anchored are the client's.
 */
const REFUSALS: [RegExp, string][] = [
  [/\b404 Not Found|\b(NOT_FOUND|PAGE_NOT_CREATED)\b|^no post |^(subreddit info )?not found$/, "NOT_FOUND"],
  [/\b403 Forbidden|\b(PERMISSION_DENIED|WIKI_DISABLED|MAY_NOT_VIEW)\b/, "FORBIDDEN"],
  [/\b(400 Bad|409 Conflict|413 |422 Unpro)|^failed to reply|submission failed|^[A-Z]+_[A-Z_]+,/, "REFUSED"],
  [/\b(INVALID_ARGUMENT|THREAD_LOCKED|TOO_OLD|DELETED_COMMENT|DELETED_LINK|USER_DOESNT_EXIST)\b/, "REFUSED"],
];
const TOO_FAST = /\b429 Too Many|RATELIMIT|RESOURCE_EXHAUSTED/i;
/** As in `RatelimitError(TimeString="5 seconds")`. */
const NAMED_WAIT = /(\d+) (second|minute)/;

/** Reddit failed in words that are not known here. That is taken for an outage. */
export class UnclearFailure extends PassingFailure {}

export function callerFor(deadline: Deadline, isHalted: () => Promise<boolean>): Caller {
  async function call<T>(doing: string, send: () => Promise<T>, writes: boolean): Promise<T> {
    if (await isHalted()) throw new Halted();
    try {
      return await deadline.call(doing, send);
    } catch (error) {
      if (error instanceof PassingFailure || error instanceof Refusal) throw error;
      const cause = messageOf(error);
      const message = `Could not ${doing}: ${cause}`;
      if (TOO_FAST.test(cause)) throw new PassingFailure(message, { retryAfter: waitIn(cause) });
      const code = REFUSALS.find(([words]) => words.test(cause))?.[1];
      throw code ? new Refusal(code, message) : new UnclearFailure(message, { maybeApplied: writes });
    }
  }
  return { read: (doing, send) => call(doing, send, false), write: (doing, send) => call(doing, send, true) };
}

function waitIn(cause: string): number | undefined {
  const [, amount, unit] = NAMED_WAIT.exec(cause) ?? [];
  return amount === undefined ? undefined : Number(amount) * (unit === "minute" ? MINUTE : 1);
}

export function nullIfMissing(error: unknown): null {
  if (error instanceof Refusal && error.code === "NOT_FOUND") return null;
  throw error;
}

export function secondsOf(date: Date): number {
  return date.getTime() / 1000;
}
