import { Halted, messageOf, PassingFailure, Refusal } from "../../../src/model/errors.js";
import type { Deadline } from "../deadline.js";

/** `doing` finishes the sentence "Could not ...". Both throw `Refusal` or `PassingFailure`. */
export interface Caller {
  read: <T>(doing: string, send: () => Promise<T>) => Promise<T>;
  write: <T>(doing: string, send: () => Promise<T>) => Promise<T>;
}

/** Devvit's client throws plain errors, so their words are all that tells one kind from another. */
const REFUSALS: [RegExp, string][] = [
  [/\b404 Not Found|\bNOT_FOUND\b|^no post |not found$/, "NOT_FOUND"],
  [/\b403 Forbidden|\bPERMISSION_DENIED\b/, "FORBIDDEN"],
  [
    /\b(400 Bad|409 Conflict|413 |422 Unpro)|\bINVALID_ARGUMENT\b|^failed to reply|submission failed|^[A-Z]+_[A-Z_]+,/,
    "REFUSED",
  ],
];
const TOO_FAST = /\b429 Too Many|RATELIMIT|RESOURCE_EXHAUSTED/;

export function callerFor(deadline: Deadline, isHalted: () => Promise<boolean>): Caller {
  async function call<T>(doing: string, send: () => Promise<T>, writes: boolean): Promise<T> {
    if (await isHalted()) throw new Halted();
    try {
      return await deadline.call(doing, send);
    } catch (error) {
      if (error instanceof PassingFailure || error instanceof Refusal) throw error;
      const cause = messageOf(error);
      const message = `Could not ${doing}: ${cause}`;
      if (TOO_FAST.test(cause)) throw new PassingFailure(message);
      const code = REFUSALS.find(([words]) => words.test(cause))?.[1];
      throw code ? new Refusal(code, message) : new PassingFailure(message, { maybeApplied: writes });
    }
  }
  return { read: (doing, send) => call(doing, send, false), write: (doing, send) => call(doing, send, true) };
}

export function nullIfMissing(error: unknown): null {
  if (error instanceof Refusal && error.code === "NOT_FOUND") return null;
  throw error;
}

export function secondsOf(date: Date): number {
  return date.getTime() / 1000;
}
