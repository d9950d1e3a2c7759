import type { Clock } from "../model/clock.js";
import { Halted } from "../model/errors.js";
import type { Lane } from "../model/reddit.js";
import type { Budget, Ticket } from "./budget.js";

export const LANES: readonly Lane[] = ["command", "action", "judge", "poll"];

const MOST_AT_ONCE = 16;
const MOST_JUDGING = 10;
const MOST_POLLING = 6;
const SLOTS_KEPT_FOR_POLLING = 2;

interface Waiter {
  resolve(ticket: Ticket): void;
  reject(error: Error): void;
}

/** Lets calls out in order of their lanes, as the budget and the number in flight allow. */
export class Queue {
  readonly #budget: Budget;
  readonly #clock: Clock;
  readonly #waiting: Record<Lane, Waiter[]> = { command: [], action: [], judge: [], poll: [] };
  readonly #flying: Record<Lane, number> = { command: 0, action: 0, judge: 0, poll: 0 };
  #timer: AbortController | null = null;

  constructor(budget: Budget, clock: Clock) {
    this.#budget = budget;
    this.#clock = clock;
  }

  /** Whoever gets a ticket must `leave`. */
  enter(lane: Lane): Promise<Ticket> {
    return new Promise((resolve, reject) => {
      this.#waiting[lane].push({ resolve, reject });
      this.#advance();
    });
  }

  leave(lane: Lane): void {
    this.#flying[lane]--;
    this.#advance();
  }

  turnAway(lanes: readonly Lane[]): void {
    for (const waiter of lanes.flatMap((lane) => this.#waiting[lane].splice(0))) waiter.reject(new Halted());
    this.#advance();
  }

  #advance(): void {
    let shortOfBudget = false;
    for (const lane of LANES) {
      const waiting = this.#waiting[lane];
      while (waiting.length > 0 && this.#hasSlot(lane)) {
        const ticket = this.#budget.take(lane);
        if (!ticket) {
          shortOfBudget = true;
          break;
        }
        this.#flying[lane]++;
        waiting.shift()?.resolve(ticket);
      }
    }
    if (shortOfBudget) this.#recheckLater();
    else this.#stopTimer();
  }

  /** Commands have slots of their own, so that hanging calls never hold up a person. */
  #hasSlot(lane: Lane): boolean {
    const { command, action, judge, poll } = this.#flying;
    if (lane === "command") return command < MOST_AT_ONCE;
    if (lane === "poll") return poll < MOST_POLLING && action + judge + poll < MOST_AT_ONCE;
    if (lane === "judge" && judge >= MOST_JUDGING) return false;
    return action + judge + Math.max(poll, SLOTS_KEPT_FOR_POLLING) < MOST_AT_ONCE;
  }

  #recheckLater(): void {
    if (this.#timer) return;
    const timer = new AbortController();
    this.#timer = timer;
    void this.#clock.sleep(this.#budget.recheckIn(), timer.signal).then(() => {
      if (timer.signal.aborted) return;
      this.#timer = null;
      this.#advance();
    });
  }

  #stopTimer(): void {
    this.#timer?.abort();
    this.#timer = null;
  }
}
