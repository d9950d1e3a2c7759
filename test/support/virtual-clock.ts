import { setImmediate } from "node:timers/promises";
import { type Clock, DAY } from "../../src/model/clock.js";

interface Sleeper {
  at: number;
  wake(): void;
}

/**
 * A clock whose time jumps to the next sleeper once all else is at rest.
 * It cannot see sockets, threads or real timers, so use it with in-process transports.
 */
export class VirtualClock implements Clock {
  #now: number;
  /** Soonest first; of equals, the first to fall asleep. */
  readonly #sleepers: Sleeper[] = [];

  constructor(start = 1_800_000_000) {
    this.#now = start;
  }

  get sleeping(): number {
    return this.#sleepers.length;
  }

  now(): number {
    return this.#now;
  }

  sleep(seconds: number, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      if (signal?.aborted) return resolve();
      const sleeper = {
        at: this.#now + Math.max(seconds, 0),
        wake: () => {
          this.#sleepers.splice(this.#sleepers.indexOf(sleeper), 1);
          signal?.removeEventListener("abort", sleeper.wake);
          resolve();
        },
      };
      this.#sleepers.splice(this.#sleepers.findLastIndex(({ at }) => at <= sleeper.at) + 1, 0, sleeper);
      signal?.addEventListener("abort", sleeper.wake);
    });
  }

  /** Runs to a moment, or until a condition holds. It throws if the condition does not within `limit` seconds. */
  async runUntil(goal: number | (() => boolean), limit = DAY): Promise<void> {
    const end = typeof goal === "number" ? goal : this.#now + limit;
    for (;;) {
      await atRest();
      if (typeof goal === "function" && goal()) return;
      const [next] = this.#sleepers;
      if (!next || next.at > end) break;
      this.#now = next.at;
      next.wake();
    }
    if (typeof goal === "function") {
      throw new Error(this.sleeping ? `Still not so after ${limit} s` : "Not so, and nothing is left to happen");
    }
    this.#now = Math.max(this.#now, end);
  }

  runFor(seconds: number): Promise<void> {
    return this.runUntil(this.#now + seconds);
  }

  /** Runs until the work ends, and gives its result. */
  async finish<T>(work: Promise<T>, limit = DAY): Promise<T> {
    let ended = false;
    const end = () => {
      ended = true;
    };
    work.then(end, end);
    await this.runUntil(() => ended, limit);
    return work;
  }
}

let resting: Promise<void> | undefined;

/** Shared, because two waits at once would each take the other's turn for work, and never end. */
function atRest(): Promise<void> {
  resting ??= drain().finally(() => {
    resting = undefined;
  });
  return resting;
}

/** One turn is not enough: snoowrap's promises run on `setImmediate`, and each may queue another. */
async function drain(): Promise<void> {
  do await setImmediate();
  while (process.getActiveResourcesInfo().includes("Immediate"));
}
