import { type Clock, MINUTE } from "../model/clock.js";
import type { Position, Shelf } from "../model/shelves.js";

/** A stored mark may lag this far. After a restart that costs some paging, and the ids keep anything from repeating. */
const MARK_LAG = MINUTE;

/** How far one feed has been read in each subreddit. */
export class Positions {
  readonly #feed: string;
  readonly #shelf: Shelf<Position>;
  readonly #clock: Clock;
  readonly #startedAt: number;
  readonly #open = new Map<string, { position: Position; storedMark: number | null }>();
  readonly #leftAt = new Map<string, number>();

  constructor(feed: string, shelf: Shelf<Position>, clock: Clock) {
    this.#feed = feed;
    this.#shelf = shelf;
    this.#clock = clock;
    this.#startedAt = clock.now();
  }

  /** Takes up the stored position, or begins one: at the start, or where the subreddit was last left out. */
  async open(subreddit: string, skipBefore: number): Promise<void> {
    const current = this.#open.get(subreddit)?.position;
    if (current && current.since >= skipBefore) return;
    const stored = current ?? (await this.#shelf.get(this.#keyOf(subreddit)));
    if (stored && stored.since >= skipBefore) {
      this.#open.set(subreddit, { position: stored, storedMark: stored.mark });
      return;
    }
    const since = stored ? skipBefore : Math.max(skipBefore, this.#leftAt.get(subreddit) ?? this.#startedAt);
    await this.#put(subreddit, { since, mark: null });
  }

  of(subreddit: string): Position {
    const entry = this.#open.get(subreddit);
    if (!entry) throw new Error(`The position of ${this.#keyOf(subreddit)} is not open`);
    return entry.position;
  }

  async advance(subreddit: string, newest: number): Promise<void> {
    const { since, mark: before } = this.of(subreddit);
    const position = { since, mark: Math.max(before ?? Math.floor(since), newest) };
    const storedMark = this.#open.get(subreddit)?.storedMark ?? null;
    if (storedMark === null || position.mark - storedMark >= MARK_LAG) await this.#put(subreddit, position);
    else this.#open.set(subreddit, { position, storedMark });
  }

  async drop(subreddit: string): Promise<void> {
    if (this.#open.has(subreddit) || !this.#leftAt.has(subreddit)) await this.#shelf.delete(this.#keyOf(subreddit));
    this.#open.delete(subreddit);
    this.#leftAt.set(subreddit, this.#clock.now());
  }

  async #put(subreddit: string, position: Position): Promise<void> {
    await this.#shelf.put(this.#keyOf(subreddit), position);
    this.#open.set(subreddit, { position, storedMark: position.mark });
  }

  #keyOf(subreddit: string): string {
    return `${this.#feed}:${subreddit}`;
  }
}
