import type { Clock } from "../model/clock.js";

type Fetch<Value> = (keys: string[]) => Promise<Map<string, Value>>;

/** Gathers single look-ups into one call. An answer always comes from a call that began after it was asked for. */
export class Batcher<Value> {
  readonly #fetch: Fetch<Value>;
  readonly #clock: Clock;
  readonly #interval: number;
  #gathering: { keys: Set<string>; answer: Promise<Map<string, Value>> } | null = null;
  #sentAt = -Infinity;

  constructor(fetch: Fetch<Value>, clock: Clock, interval: number) {
    this.#fetch = fetch;
    this.#clock = clock;
    this.#interval = interval;
  }

  async get(key: string): Promise<Value | undefined> {
    if (!this.#gathering) {
      const keys = new Set<string>();
      this.#gathering = { keys, answer: this.#send(keys) };
    }
    const { keys, answer } = this.#gathering;
    keys.add(key);
    return (await answer).get(key);
  }

  async #send(keys: Set<string>): Promise<Map<string, Value>> {
    await this.#clock.sleep(Math.min(this.#sentAt + this.#interval - this.#clock.now(), this.#interval));
    this.#gathering = null;
    this.#sentAt = this.#clock.now();
    return this.#fetch([...keys]);
  }
}
