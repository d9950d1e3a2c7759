import { backOff, type Clock, HOUR } from "../model/clock.js";
import { Halted, PassingFailure } from "../model/errors.js";

export interface LoopOptions {
  clock: Clock;
  /** Does one turn's work, and gives the seconds until the next. */
  turn(): Promise<number>;
  /** Hears of a turn that failed. It must not throw. */
  onError(error: unknown): Promise<void>;
  /** The least time between two turns, however often it is woken. */
  pace?: number;
}

/** Runs one piece of work again and again, never twice at once. It sleeps in between, and backs off after a failure. */
export class Loop {
  readonly #options: LoopOptions;
  readonly #stopping = new AbortController();
  readonly #ended: Promise<void>;
  #woken = new AbortController();
  #hurried = new AbortController();
  #waiting: (() => void)[] = [];

  constructor(options: LoopOptions) {
    this.#options = options;
    // The first turn waits until the owner has finished its own construction.
    this.#ended = Promise.resolve().then(() => this.#run());
  }

  /** Ends a sleep, but not a back-off. */
  wake(): void {
    this.#woken.abort(WAKE);
  }

  /** Ends a back-off too, and resolves after a turn that began later than now. */
  hurry(): Promise<void> {
    if (this.#stopping.signal.aborted) return Promise.resolve();
    this.#hurried.abort(WAKE);
    this.wake();
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  stop(): Promise<void> {
    void this.hurry();
    this.#stopping.abort();
    return this.#ended;
  }

  async #run(): Promise<void> {
    const { clock, pace } = this.#options;
    let failures = 0;
    while (!this.#stopping.signal.aborted) {
      if (this.#woken.signal.aborted) this.#woken = new AbortController();
      if (this.#hurried.signal.aborted) this.#hurried = new AbortController();
      const waiting = this.#waiting.splice(0);
      let [rest, sleep] = [pace ?? 0, 0];
      try {
        sleep = await this.#options.turn();
        failures = 0;
      } catch (error) {
        if (!(error instanceof Halted)) await this.#options.onError(error);
        const named = error instanceof PassingFailure ? (error.retryAfter ?? 0) : 0;
        rest = Math.max(named, backOff(++failures));
      }
      for (const resolve of waiting) resolve();
      if (rest > 0) await clock.sleep(Math.min(rest, HOUR), this.#hurried.signal);
      if (sleep > rest) await clock.sleep(Math.min(sleep - rest, HOUR), this.#woken.signal);
    }
    for (const resolve of this.#waiting) resolve();
  }
}

/** A reason of its own spares `abort` the making of an error with a stack. */
const WAKE = "wake";
