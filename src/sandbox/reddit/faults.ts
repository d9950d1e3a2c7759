import { setMaxListeners } from "node:events";
import type { LocalCall, RouteName } from "./router.js";

export type Damage =
  /** JSON under this status. The default is 503. */
  | { kind: "status"; status?: number }
  /** A web page where data should be, under this status. The default is 503. */
  | { kind: "html"; status?: number }
  /** Reddit's `RATELIMIT`, inside a 200. The default wait is a minute. */
  | { kind: "ratelimit"; seconds?: number }
  /** Any other code inside a 200, such as `THREAD_LOCKED`. */
  | { kind: "refusal"; code: string }
  /** The connection breaks. */
  | { kind: "drop" }
  /** No answer until the seconds pass or the fault is cleared. A call that is given up before then is never served. */
  | { kind: "stall"; seconds?: number };

export type FaultPlan = Damage & {
  /** The default is every route but `token`. */
  route?: RouteName | RouteName[];
  when?: (call: LocalCall) => boolean;
  /** How many calls it strikes: 1 by default, `Infinity` until it is cleared. */
  times?: number;
  /** How many matching calls get through first. */
  skip?: number;
  /** The call takes effect first, and only its answer suffers. */
  applied?: boolean;
};

export class Fault {
  readonly plan: FaultPlan;
  hits = 0;
  readonly #clearing = new AbortController();
  #skipped = 0;

  constructor(plan: FaultPlan) {
    this.plan = plan;
    setMaxListeners(0, this.#clearing.signal);
  }

  get cleared(): AbortSignal {
    return this.#clearing.signal;
  }

  get spent(): boolean {
    return this.cleared.aborted || this.hits >= (this.plan.times ?? 1);
  }

  /** Ends the fault, and lets the calls that it stalls go on. */
  clear(): void {
    this.#clearing.abort();
  }

  strikes(call: LocalCall): boolean {
    const { route, when, skip = 0 } = this.plan;
    const onRoute = route === undefined ? call.route !== "token" : [route].flat().includes(call.route);
    if (this.spent || !onRoute || (when && !when(call)) || this.#skipped++ < skip) return false;
    this.hits++;
    return true;
  }
}
