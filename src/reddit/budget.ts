import { type Clock, MINUTE } from "../model/clock.js";
import type { BudgetUse, Lane } from "../model/reddit.js";
import { headerNumber, waitNamedBy } from "./answer.js";
import type { TransportResponse } from "./transport.js";

/** The parts of a window's budget that are kept for a lane. They shrink with the time left, so none goes to waste. */
const KEPT = { command: 0.01, action: 0.05, poll: 0.08 };
/** Beyond its own reserve, polling gets only what is over this part. */
const KEPT_FROM_POLLING = 0.5;
/** How far into the window polling may draw its reserve ahead of time: enough for a round of calls at once. */
const POLL_ADVANCE = 0.1;
const LONGEST_POLL_PAUSE = 30;
/** Reddit's published pace, which serves when the headers do not come. */
const BLIND_INTERVAL = 0.6;
const USUAL_WINDOW = 10 * MINUTE;
const WAIT_AFTER_BARE_429 = 10;

/** One call's claim on the budget. */
export interface Ticket {
  serial: number;
  at: number;
  /** How many calls had ended when this one began. Only those are sure to be counted in its answer. */
  endedBefore: number;
  /** Sent to learn the budget. */
  probe: boolean;
}

/** The headers of the latest call that had any. */
interface Report extends BudgetUse {
  serial: number;
  reset: number;
  /** How many calls may have begun in all, since the start, before this report is used up. */
  ceiling: number;
}

/**
 * Decides whether a call may go now. An answer that says "n remaining" allows n calls besides those that had ended
 * before it was asked for. That holds in any order of answers, across a reset, and when other answers say nothing.
 */
export class Budget {
  readonly #clock: Clock;
  #serial = 0;
  #begun = 0;
  #ended = 0;
  #report: Report | null = null;
  /** The calls and seconds that the present window had left when it was first seen. */
  #window = { calls: 0, seconds: USUAL_WINDOW };
  #longestWindow = 0;
  #probes = 0;
  #nextProbeAt = -Infinity;
  #blockedUntil = -Infinity;
  /** The moment up to which polling has drawn its reserve. */
  #pollDrawnTo = -Infinity;
  /** The other lanes' calls a second, as a fading average. */
  #work = { rate: 0, at: 0 };

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Null if the lane must wait. */
  take(lane: Lane): Ticket | null {
    const now = this.#clock.now();
    if (now < this.#blockedUntil) return null;
    const probe = this.#left() < 1 && this.#timeLeft() === 0;
    if (!(probe ? this.#mayProbe(lane) : this.#maySpend(lane))) return null;
    if (probe) {
      this.#probes++;
      this.#nextProbeAt = now + BLIND_INTERVAL;
    }
    if (lane !== "poll") this.#work = { rate: this.#workRate() + 1 / this.#memory(), at: now };
    this.#begun++;
    return { serial: ++this.#serial, at: now, endedBefore: this.#ended, probe };
  }

  /** For a call that was never sent. */
  refund({ probe }: Ticket): void {
    this.#begun--;
    if (!probe) return;
    this.#probes--;
    this.#nextProbeAt = -Infinity;
  }

  /** For a call that was sent, whether or not an answer came. */
  settle(ticket: Ticket, response: TransportResponse | null): void {
    this.#ended++;
    if (ticket.probe) this.#probes--;
    if (!response) return;
    if (response.status === 429) {
      const until = this.#clock.now() + (waitNamedBy(response) ?? WAIT_AFTER_BARE_429);
      this.#blockedUntil = Math.max(this.#blockedUntil, until);
    }
    this.#learn(ticket, response);
  }

  use(): BudgetUse | null {
    if (!this.#report || this.#timeLeft() === 0) return null;
    const { used, remaining, resetsAt } = this.#report;
    return { used, remaining, resetsAt };
  }

  /** How soon it is worth asking again for a call that must wait. */
  recheckIn(): number {
    return this.#timeLeft() === 0 ? BLIND_INTERVAL / 2 : Math.min(1, this.#window.seconds / 50);
  }

  pollPause(base: number, callsPerRound: number): number {
    const timeLeft = this.#timeLeft();
    if (timeLeft === 0) return base;
    if (this.#left() < 1) return Math.max(base, timeLeft);
    const usable = this.#left() - (KEPT.command + KEPT.action) * this.#evenShare(timeLeft);
    const spareRate = usable / timeLeft - this.#workRate();
    const pause = spareRate > 0 ? callsPerRound / spareRate : Infinity;
    return Math.max(base, Math.min(pause, LONGEST_POLL_PAUSE, timeLeft));
  }

  #learn(ticket: Ticket, response: TransportResponse): void {
    const stated = headerNumber(response, "x-ratelimit-remaining");
    const reset = headerNumber(response, "x-ratelimit-reset");
    const last = this.#report;
    if (stated === null || reset === null || (last && last.serial > ticket.serial)) return;
    const remaining = Math.floor(stated);
    const used = headerNumber(response, "x-ratelimit-used") ?? 0;
    // The header is in whole seconds, and may have been rounded down.
    const seconds = reset + 1;
    if (!last || ticket.at >= last.resetsAt || (reset > last.reset && remaining > last.remaining)) {
      this.#window = { calls: remaining + 1, seconds };
      this.#pollDrawnTo = -Infinity;
    }
    this.#longestWindow = Math.max(this.#longestWindow, seconds);
    this.#nextProbeAt = -Infinity;
    const ceiling = ticket.endedBefore + 1 + remaining;
    this.#report = { serial: ticket.serial, used, remaining, reset, resetsAt: this.#clock.now() + seconds, ceiling };
  }

  /** One at a time, except that a person does not wait for a probe that hangs. */
  #mayProbe(lane: Lane): boolean {
    return this.#clock.now() >= this.#nextProbeAt && (this.#probes === 0 || lane === "command");
  }

  #maySpend(lane: Lane): boolean {
    const after = this.#left() - 1;
    if (lane === "command") return after >= 0;
    const now = this.#clock.now();
    const timeLeft = this.#timeLeft();
    const share = this.#evenShare(timeLeft);
    const free = after - KEPT.command * share;
    const drawnAhead = Math.max(this.#pollDrawnTo - now, 0);
    const pollReserve = KEPT.poll * this.#evenShare(Math.max(timeLeft - drawnAhead, 0));
    if (lane === "action") return free >= pollReserve;
    if (lane === "judge") return free >= pollReserve + KEPT.action * share;
    if (after >= KEPT_FROM_POLLING * share) return true;
    if (free < 0 || drawnAhead > POLL_ADVANCE * this.#window.seconds) return false;
    this.#pollDrawnTo = now + drawnAhead + 1 / (KEPT.poll * this.#evenShare(1));
    return true;
  }

  #left(): number {
    return this.#report ? this.#report.ceiling - this.#begun : 0;
  }

  #timeLeft(): number {
    return this.#report ? Math.max(this.#report.resetsAt - this.#clock.now(), 0) : 0;
  }

  /** The calls that fall to this many seconds, if the window's are spread evenly. */
  #evenShare(seconds: number): number {
    return this.#window.calls * Math.min(seconds / this.#window.seconds, 1);
  }

  #memory(): number {
    return (this.#longestWindow || USUAL_WINDOW) / 5;
  }

  #workRate(): number {
    return this.#work.rate * Math.exp(Math.min(this.#work.at - this.#clock.now(), 0) / this.#memory());
  }
}
