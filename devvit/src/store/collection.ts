import { redis } from "@devvit/web/server";
import { type Database, stored } from "./database.js";

const PAGE = 100;

export interface Scan<T> {
  /** Which documents belong in the index. An entry for any other is dropped when it is met. */
  belongs?: (document: T) => boolean;
  where?: (document: T) => boolean;
  /** Newest first back to `since`, or oldest first up to `until`. */
  range?: { since: number } | { until: number };
  limit?: number;
}

/** A sorted set of ids by time. Each entry lasts for `seconds`. */
export class Timeline {
  readonly #db: Database;
  readonly #key: string;
  readonly #seconds: number;

  constructor(db: Database, key: string, seconds: number) {
    this.#db = db;
    this.#key = key.toLowerCase();
    this.#seconds = seconds;
  }

  async add(id: string, at: number): Promise<void> {
    const now = this.#db.clock.now();
    await this.#db.write(() => redis.zAdd(this.#key, { member: id, score: at }));
    await Promise.all([
      this.#db.keep(this.#key, this.#seconds),
      stored(() => redis.zRemRangeByScore(this.#key, 0, now - this.#seconds)),
    ]);
  }

  async has(id: string): Promise<boolean> {
    return Boolean(await stored(() => redis.zScore(this.#key, id)));
  }

  async remove(id: string): Promise<void> {
    await this.#db.write(() => redis.zRem(this.#key, [id]));
  }

  /** It reads by rank, since the order of the bounds in a reversed range of scores is not documented. */
  async *pages(range: Scan<unknown>["range"] = { since: 0 }): AsyncGenerator<{ id: string; at: number }[]> {
    const reverse = "since" in range;
    const seen = new Set<string>();
    for (let rank = 0; ; rank += PAGE) {
      const page = await stored(() => redis.zRange(this.#key, rank, rank + PAGE - 1, { by: "rank", reverse }));
      const within = page.filter(({ score }) => (reverse ? score >= range.since : score <= range.until));
      yield within.filter(({ member }) => !seen.has(member)).map(({ member, score }) => ({ id: member, at: score }));
      if (within.length < PAGE) return;
      for (const { member } of within) seen.add(member);
    }
  }
}

/** Documents of one type. An index only points the way: what it leads to is always tested again. */
export class Collection<T> {
  readonly #db: Database;
  readonly #name: string;
  readonly #seconds: number;

  constructor(db: Database, name: string, seconds: number) {
    this.#db = db;
    this.#name = name;
    this.#seconds = seconds;
  }

  get(id: string): Promise<T | null> {
    return this.#db.get<T>(this.#keyOf(id));
  }

  getMany(ids: string[]): Promise<(T | null)[]> {
    return this.#db.getMany<T>(ids.map((id) => this.#keyOf(id)));
  }

  put(id: string, document: T, seconds: number = this.#seconds): Promise<void> {
    return this.#db.put(this.#keyOf(id), document, seconds);
  }

  delete(id: string): Promise<void> {
    return this.#db.delete(this.#keyOf(id));
  }

  /** Runs work on a document while nothing else changes it. */
  change<Result>(id: string, work: (document: T | null) => Promise<Result>): Promise<Result> {
    return this.#db.exclusive(`document:${this.#keyOf(id)}`, async () => work(await this.get(id)));
  }

  index(name: string, seconds: number = this.#seconds): Timeline {
    return new Timeline(this.#db, `index:${this.#name}:${name}`, seconds);
  }

  async scan(index: Timeline, { belongs, where, range, limit = Infinity }: Scan<T> = {}): Promise<T[]> {
    const isStray = (document: T | null): boolean => belongs !== undefined && !(document !== null && belongs(document));
    const found: T[] = [];
    const strays: string[] = [];
    for await (const page of index.pages(range)) {
      const documents = await this.getMany(page.map(({ id }) => id));
      for (const [place, { id }] of page.entries()) {
        const document = documents[place] ?? null;
        if (isStray(document)) strays.push(id);
        else if (document !== null && (where?.(document) ?? true)) found.push(document);
      }
      if (found.length >= limit) break;
    }
    // Whoever holds the lease may be just about to write the document.
    for (const id of strays.slice(0, PAGE)) {
      await this.#db.ifFree(`document:${this.#keyOf(id)}`, async () => isStray(await this.get(id)) && index.remove(id));
    }
    return found.slice(0, limit);
  }

  #keyOf(id: string): string {
    return `${this.#name}:${id}`;
  }
}
