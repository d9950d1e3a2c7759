import { setMaxListeners } from "node:events";
import type { Clock } from "../model/clock.js";
import { Halted, Overdue, PassingFailure } from "../model/errors.js";
import type { Lane } from "../model/reddit.js";
import { readAnswer } from "./answer.js";
import { Budget } from "./budget.js";
import type { Call, Caller } from "./caller.js";
import { Exchange, Hiccup } from "./exchange.js";
import type { Login } from "./login.js";
import { checkedPath } from "./names.js";
import { type Identity, OAuth } from "./oauth.js";
import { LANES, Queue } from "./queue.js";
import type { Transport, TransportResponse } from "./transport.js";

const QUICK_RETRY = 0.25;
/** Longer than a burst of actions waits for free slots, and much shorter than a wait for the next budget. */
const WRITE_PATIENCE = 10;

/** A call's way to Reddit and back: the halt, the queue, the token, and the few repeats that are safe. */
export class Session {
  readonly budget: Budget;
  readonly identity: Identity;
  readonly #clock: Clock;
  readonly #queue: Queue;
  readonly #exchange: Exchange;
  readonly #oauth: OAuth;
  readonly #open = stopper();
  #running = stopper();

  constructor(login: Login, clock: Clock, transport: Transport) {
    this.#clock = clock;
    this.budget = new Budget(clock);
    this.#queue = new Queue(this.budget, clock);
    this.#exchange = new Exchange(transport, clock);
    this.#oauth = new OAuth(login, clock, this.#exchange);
    this.identity = this.#oauth.identity;
  }

  caller(lane: Lane): Caller {
    return {
      get: (what, path, params = {}) => this.#send(lane, { what, method: "GET", path, params, writes: false }),
      post: (what, path, params = {}) => this.#send(lane, { what, method: "POST", path, params, writes: true }),
      send: (call) => this.#send(lane, call),
    };
  }

  async scopes(lane: Lane): Promise<string[]> {
    await this.#signIn(this.#stopOf(lane));
    return this.#oauth.scopes;
  }

  halt(): void {
    this.#running.abort();
    this.#queue.turnAway(LANES.filter((lane) => lane !== "command"));
  }

  resume(): void {
    if (this.#running.signal.aborted && !this.#open.signal.aborted) this.#running = stopper();
  }

  close(): void {
    this.#running.abort();
    this.#open.abort();
    this.#queue.turnAway(LANES);
    this.#exchange.abortReads();
  }

  #stopOf(lane: Lane): AbortSignal {
    return (lane === "command" ? this.#open : this.#running).signal;
  }

  async #send(lane: Lane, call: Call): Promise<unknown> {
    checkedPath(call.path);
    // Taken once, so that a call from before a halt does not come back to life with the resume.
    const stop = this.#stopOf(lane);
    try {
      return await this.#sendSigned(lane, call, stop);
    } catch (error) {
      if (call.writes || !(error instanceof Hiccup)) throw error;
      await this.#clock.sleep(QUICK_RETRY, stop);
      return this.#sendSigned(lane, call, stop);
    }
  }

  /** A 401 means that nothing was done, so even a write may go again under a new token. */
  async #sendSigned(lane: Lane, call: Call, stop: AbortSignal): Promise<unknown> {
    let { response, token } = await this.#sendOnce(lane, call, stop);
    if (response.status === 401) {
      this.#oauth.rejected(token);
      ({ response, token } = await this.#sendOnce(lane, call, stop));
    }
    if (response.status === 401) {
      const message = `Could not ${call.what}: Reddit turns down even a new token, so the app may have lost its access`;
      const error = new PassingFailure(message, { needsPerson: true });
      this.#oauth.rejected(token, error);
      throw error;
    }
    this.#oauth.accepted();
    return readAnswer(call, response, token);
  }

  async #sendOnce(lane: Lane, call: Call, stop: AbortSignal): Promise<{ response: TransportResponse; token: string }> {
    if (stop.aborted) throw new Halted();
    const deadline = call.writes && lane === "action" ? this.#clock.now() + WRITE_PATIENCE : Infinity;
    const ticket = await this.#queue.enter(lane);
    let sentWith: string | null = null;
    let response: TransportResponse | null = null;
    try {
      await this.#signIn(stop);
      response = await this.#oauth.request(call, (request, token) => {
        // snoowrap takes a few turns of the event loop, and the halt may have come in one of them.
        if (stop.aborted) throw new Halted();
        if (this.#clock.now() > deadline) throw new Overdue(`Could not ${call.what}: it waited too long for its turn`);
        sentWith = token;
        return this.#exchange.send(request, call);
      });
      return { response, token: sentWith ?? "" };
    } finally {
      if (sentWith === null) this.budget.refund(ticket);
      else this.budget.settle(ticket, response);
      this.#queue.leave(lane);
    }
  }

  async #signIn(stop: AbortSignal): Promise<void> {
    if (stop.aborted) throw new Halted();
    if (this.#oauth.signedIn) return;
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => reject(new Halted());
      stop.addEventListener("abort", giveUp);
      void this.#oauth
        .signIn()
        .then(resolve, reject)
        .finally(() => stop.removeEventListener("abort", giveUp));
    });
  }
}

function stopper(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}
