const PATIENCE_MS = 30_000;

/** Conditions that are tried again whenever something changes. */
export class Waits {
  readonly #pending = new Map<() => void, NodeJS.Timeout>();

  until<Value>(predicate: () => Value | false | null | undefined): Promise<Value> {
    return new Promise((resolve, reject) => {
      const end = (): void => {
        clearTimeout(this.#pending.get(check));
        this.#pending.delete(check);
      };
      const giveUp = (error: unknown): void => {
        end();
        reject(error);
      };
      const check = (): void => {
        try {
          const value = predicate();
          if (!value) return;
          end();
          resolve(value);
        } catch (error) {
          giveUp(error);
        }
      };
      const tooLate = new Error(`The local Reddit waited in vain for ${String(predicate)}`);
      this.#pending.set(check, setTimeout(giveUp, PATIENCE_MS, tooLate));
      check();
    });
  }

  changed(): void {
    for (const check of this.#pending.keys()) check();
  }

  /** What is still awaited never settles, and no longer keeps the process alive. */
  abandon(): void {
    for (const timer of this.#pending.values()) clearTimeout(timer);
    this.#pending.clear();
  }
}
