import { once } from "node:events";
import { type Clock, MINUTE } from "../../model/clock.js";
import type { TransportRequest, TransportResponse } from "../../reddit/transport.js";
import type { Access } from "./access.js";
import { type Damage, Fault, type FaultPlan } from "./faults.js";
import { FieldError, HttpError, Redirect, type Route } from "./route.js";
import { type LocalCall, readRequest } from "./router.js";
import type { Site } from "./site.js";

const ERROR_PAGE = "<!doctype html><title>Error</title><h1>Something went wrong</h1>";
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** A request's way through the local Reddit: the faults, the token, the budget, and then its route. */
export class Api {
  readonly calls: LocalCall[] = [];
  readonly writes: LocalCall[] = [];
  /** Seconds from serving a call to the arrival of its answer. */
  latency = 0;
  readonly #site: Site;
  readonly #access: Access;
  readonly #clock: Clock;
  readonly #changed: () => void;
  readonly #stalling = new Set<Fault>();
  #faults: Fault[] = [];

  constructor(site: Site, access: Access, clock: Clock, changed: () => void) {
    this.#site = site;
    this.#access = access;
    this.#clock = clock;
    this.#changed = changed;
  }

  addFault(plan: FaultPlan): Fault {
    const fault = new Fault(plan);
    this.#faults = [...this.#faults.filter(({ spent }) => !spent), fault];
    return fault;
  }

  clearFaults(): void {
    for (const fault of [...this.#faults, ...this.#stalling]) fault.clear();
    this.#stalling.clear();
  }

  async send(request: TransportRequest): Promise<TransportResponse> {
    const { signal } = request;
    signal.throwIfAborted();
    const { call, route } = readRequest(request, this.#clock.now());
    this.calls.push(call);
    const fault = this.#faults.find((each) => each.strikes(call));
    const serve = (): TransportResponse => this.#serve(request.headers.authorization, call, route);
    try {
      let response = !fault || fault.plan.applied ? serve() : undefined;
      if (fault?.plan.kind === "stall") await this.#stall(fault, fault.plan.seconds, signal);
      else if (fault) response = damaged(fault.plan);
      response ??= serve();
      if (this.latency > 0) await this.#clock.sleep(this.latency, signal);
      signal.throwIfAborted();
      call.status = response.status;
      return response;
    } finally {
      this.#changed();
    }
  }

  async #stall(fault: Fault, seconds: number | undefined, givenUp: AbortSignal): Promise<void> {
    const over = AbortSignal.any([fault.cleared, givenUp]);
    this.#stalling.add(fault);
    this.#changed();
    if (!over.aborted) await (seconds === undefined ? once(over, "abort") : this.#clock.sleep(seconds, over));
    givenUp.throwIfAborted();
  }

  #serve(authorization: string | undefined, call: LocalCall, route: Route | undefined): TransportResponse {
    if (call.route === "token") return attempt(() => this.#access.grant(authorization, call.params));
    if (!this.#access.accepts(authorization)) return webPage(401);
    const { over, headers } = this.#access.spend(1);
    const response = over ? webPage(429) : this.#answer(call, route);
    Object.assign(response.headers, headers);
    if (call.params.raw_json !== "1") response.text = response.text.replaceAll(/[&<>]/g, (sign) => ESCAPES[sign] ?? "");
    return response;
  }

  #answer(call: LocalCall, route: Route | undefined): TransportResponse {
    if (!route) return json(404, new HttpError(404).body);
    if (!this.#access.allows(route.scope)) {
      const challenge = { "www-authenticate": 'Bearer realm="reddit", error="insufficient_scope"' };
      return { ...json(403, new HttpError(403).body), headers: challenge };
    }
    return attempt(() => {
      const data = route.answer(this.#site, call.params);
      if (call.writes) this.writes.push(call);
      return route.form ? { json: { errors: [], data } } : (data ?? {});
    }, route.form);
  }
}

function attempt(answer: () => unknown, form: boolean = false): TransportResponse {
  try {
    return json(200, answer());
  } catch (error) {
    if (error instanceof Redirect) return { status: 301, headers: { location: error.location }, text: "" };
    if (error instanceof HttpError) return json(error.status, error.body);
    if (!(error instanceof FieldError)) throw error;
    const { code, message, field } = error;
    return form
      ? errorWithin(code, message, field)
      : json(400, { reason: code, explanation: message, fields: [field] });
  }
}

function damaged(damage: Damage): TransportResponse {
  if (damage.kind === "html") return webPage(damage.status ?? 503);
  if (damage.kind === "status") return json(damage.status ?? 503, new HttpError(damage.status ?? 503).body);
  if (damage.kind === "refusal") return errorWithin(damage.code, damage.code.toLowerCase().replaceAll("_", " "), null);
  if (damage.kind === "ratelimit") {
    return errorWithin("RATELIMIT", `Take a break for ${damage.seconds ?? MINUTE} seconds.`, "ratelimit");
  }
  throw Object.assign(new Error("The connection was reset"), { code: "ECONNRESET" });
}

function errorWithin(code: string, message: string, field: string | null): TransportResponse {
  return json(200, { json: { errors: [[code, message, field]] } });
}

function json(status: number, body: unknown): TransportResponse {
  return { status, headers: { "content-type": "application/json" }, text: JSON.stringify(body) };
}

function webPage(status: number): TransportResponse {
  return { status, headers: { "content-type": "text/html" }, text: ERROR_PAGE };
}
