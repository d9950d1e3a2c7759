import type { Clock } from "../model/clock.js";
import { Halted, PassingFailure } from "../model/errors.js";
import type { Call } from "./caller.js";
import { fieldsOf, text } from "./raw.js";
import type { Transport, TransportRequest, TransportResponse } from "./transport.js";

export type Outgoing = Omit<TransportRequest, "signal">;

const TIME_LIMIT = 20;
/** These end a request before any of it has left. */
const NEVER_CONNECTED = new Set(["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN"]);

/** A failure that is often gone a moment later. */
export class Hiccup extends PassingFailure {}

/** Puts requests on the transport under a time limit, and words its failures, since its own errors may hold secrets. */
export class Exchange {
  readonly #transport: Transport;
  readonly #clock: Clock;
  readonly #reads = new Set<AbortController>();

  constructor(transport: Transport, clock: Clock) {
    this.#transport = transport;
    this.#clock = clock;
  }

  async send(request: Outgoing, { what, writes }: Pick<Call, "what" | "writes">): Promise<TransportResponse> {
    const flight = new AbortController();
    const ended = new AbortController();
    void this.#clock.sleep(TIME_LIMIT, ended.signal).then(() => {
      if (ended.signal.aborted) return;
      const message = `Could not ${what}: Reddit did not answer within ${TIME_LIMIT} seconds`;
      flight.abort(new PassingFailure(message, { maybeApplied: writes }));
    });
    if (!writes) this.#reads.add(flight);
    try {
      return await this.#transport({ ...request, signal: flight.signal });
    } catch (error) {
      if (flight.signal.aborted) throw flight.signal.reason;
      const code = text(fieldsOf(error).code)?.match(/^[A-Z_]+$/)?.[0] ?? "no cause given";
      throw new Hiccup(`Could not ${what}: the connection to Reddit failed (${code})`, {
        maybeApplied: writes && !NEVER_CONNECTED.has(code),
      });
    } finally {
      this.#reads.delete(flight);
      // Giving a reason spares building a DOMException, with its stack, for every call.
      ended.abort("ended");
    }
  }

  abortReads(): void {
    for (const flight of this.#reads) flight.abort(new Halted());
  }
}
