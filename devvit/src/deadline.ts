import type { Clock } from "../../src/model/clock.js";
import { PassingFailure } from "../../src/model/errors.js";

/** Reddit ends a request after this long, wherever it has got to. */
export const REQUEST_SECONDS = 30;
/** Calls to Reddit and Discord end here, which leaves time to record what came of them. */
const CALL_SECONDS = 24;
/** No call and no piece of work begins later, since it would only be cut off. */
const START_SECONDS = 18;

/** The time that one request has left. */
export class Deadline {
  readonly clock: Clock;
  readonly #began: number;

  constructor(clock: Clock) {
    this.clock = clock;
    this.#began = clock.now();
  }

  get left(): number {
    return this.#began + REQUEST_SECONDS - this.clock.now();
  }

  get isNear(): boolean {
    return this.left < REQUEST_SECONDS - START_SECONDS;
  }

  /** `doing` finishes the sentence "Could not ...". Throws `PassingFailure` when the time is up. */
  async call<T>(doing: string, send: () => Promise<T>): Promise<T> {
    if (this.isNear) throw new PassingFailure(`Could not ${doing} in the time that Reddit gives a request`);
    const answered = new AbortController();
    const late = async (): Promise<never> => {
      await this.clock.sleep(this.left - (REQUEST_SECONDS - CALL_SECONDS), answered.signal);
      throw new PassingFailure(`Could not ${doing}: no answer came in time`, { maybeApplied: true });
    };
    try {
      return await Promise.race([send(), late()]);
    } finally {
      answered.abort();
    }
  }
}
