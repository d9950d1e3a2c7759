import type { Host } from "../model/host.js";
import type { BudgetUse } from "../model/reddit.js";

export const WINDOWS_KEPT = 24;
const SAMPLE_SECONDS = 10;
/** Reddit gives the time to its reset in whole seconds, so two answers place one reset a little apart. */
const JITTER_SECONDS = 30;

/** How much of each of Reddit's latest windows was used, since the bot started. */
export class BudgetHistory {
  readonly #host: Host;
  readonly #windows: BudgetUse[] = [];

  constructor(host: Host) {
    this.#host = host;
  }

  /** Oldest first. */
  windows(): readonly BudgetUse[] {
    this.#sample();
    return this.#windows;
  }

  async follow(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      this.#sample();
      await this.#host.clock.sleep(SAMPLE_SECONDS, signal);
    }
  }

  #sample(): void {
    const [use, last] = [this.#host.budget?.(), this.#windows.at(-1)];
    if (!use) return;
    if (last && Math.abs(use.resetsAt - last.resetsAt) < JITTER_SECONDS) this.#windows.pop();
    if (this.#windows.push(use) > WINDOWS_KEPT) this.#windows.shift();
  }
}
