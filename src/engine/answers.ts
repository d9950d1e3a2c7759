import { HOUR, MINUTE } from "../model/clock.js";
import type { Host } from "../model/host.js";

/** How long each kind of answer is believed. The mod log and the bot's own writes end some sooner. */
const FRESH_FOR = {
  moderators: 30 * MINUTE,
  contributor: 10 * MINUTE,
  modNotes: MINUTE,
  usernotes: 2 * MINUTE,
  item: MINUTE,
  revisions: MINUTE,
  includedPage: MINUTE,
  subreddit: 24 * HOUR,
};

/** A kind of answer, then the names that it is about. */
export type Question = [topic: keyof typeof FRESH_FOR, ...names: string[]];

/** Remembers what Reddit has said, and lets all who ask the same thing at once share one call. */
export class Answers {
  readonly #host: Host;
  readonly #asking = new Map<string, Promise<unknown>>();

  constructor(host: Host) {
    this.#host = host;
  }

  /** `asker` keeps a person's call from waiting behind, or being halted with, one of the bot's. */
  async get<T>(question: Question, asker: string, fetch: () => Promise<T>): Promise<T> {
    const known = await this.peek<T>(question);
    if (known) return known.value;

    const key = `${asker}:${keyOf(question)}`;
    const ask = async (): Promise<T> => this.put(question, await fetch());
    const asking = this.#asking.get(key) ?? ask().finally(() => this.#asking.delete(key));
    this.#asking.set(key, asking);
    return asking as Promise<T>;
  }

  /** What is stored, if it is no older than `maxAge`. */
  async peek<T>(question: Question, maxAge = FRESH_FOR[question[0]]): Promise<{ value: T } | null> {
    const stored = await this.#host.store.answers.get(keyOf(question));
    return stored && this.#host.clock.now() - stored.at < maxAge ? (stored as { value: T }) : null;
  }

  async put<T>(question: Question, value: T): Promise<T> {
    await this.#host.store.answers.put(keyOf(question), { value, at: this.#host.clock.now() });
    return value;
  }

  forget(question: Question): Promise<void> {
    return this.#host.store.answers.delete(keyOf(question));
  }
}

function keyOf(question: Question): string {
  return question.join(":").toLowerCase();
}
