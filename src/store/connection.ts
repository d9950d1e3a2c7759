import Sqlite from "better-sqlite3";
import type { Clock } from "../model/clock.js";
import { StorageFailure } from "../model/store.js";
import { asFailure } from "./failures.js";

/** Where work waits. */
export type Queue = "inbox" | "cases" | "outbox";

/** What the table modules share: cached statements, transactions, and what follows a commit. */
export class Connection {
  readonly clock: Clock;
  readonly #sqlite: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();
  readonly #listeners: ((what: Queue) => void)[] = [];
  #afterCommit = new Set<Queue | "scrub">();

  constructor(sqlite: Sqlite.Database, clock: Clock) {
    this.#sqlite = sqlite;
    this.clock = clock;
  }

  get open(): boolean {
    return this.#sqlite.open;
  }

  /** Gives the number of rows changed. */
  run(sql: string, ...values: unknown[]): number {
    return this.#statement(sql).run(...values).changes;
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#statement(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#statement(sql).all(...values) as Row[];
  }

  /** For a query that selects one JSON column, `body`. */
  bodies<T>(sql: string, ...values: unknown[]): T[] {
    return this.all<{ body: string }>(sql, ...values).map(({ body }) => JSON.parse(body) as T);
  }

  /** For a query that selects one moment, `at`. */
  moment(sql: string, ...values: unknown[]): number | null {
    return this.get<{ at: number | null }>(sql, ...values)?.at ?? null;
  }

  exec(sql: string): void {
    this.#sqlite.exec(sql);
  }

  pragma(text: string): unknown {
    return this.#sqlite.pragma(text, { simple: true });
  }

  guard<T>(work: () => T): T {
    if (!this.open) throw new StorageFailure("the database is closed");
    try {
      return work();
    } catch (error) {
      throw asFailure(error);
    }
  }

  async read<T>(work: () => T): Promise<T> {
    return this.guard(work);
  }

  /** One transaction. Any commit outlives the process; a durable one also outlives a power cut, at the price of a sync. */
  async write<T>(work: () => T, { durable = false } = {}): Promise<T> {
    const followUps = new Set<Queue | "scrub">();
    this.#afterCommit = followUps;
    const result = this.guard(() => {
      if (durable) this.exec("PRAGMA synchronous = FULL");
      try {
        this.run("BEGIN IMMEDIATE");
        const value = work();
        this.run("COMMIT");
        return value;
      } finally {
        if (this.#sqlite.inTransaction) this.run("ROLLBACK");
        if (durable) this.exec("PRAGMA synchronous = NORMAL");
      }
    });
    for (const what of followUps) {
      if (what === "scrub") this.scrub();
      else for (const listener of this.#listeners) listener(what);
    }
    return result;
  }

  /** Inside `write`: once it has committed, tell the listeners of that queue, or scrub. */
  afterCommit(what: Queue | "scrub"): void {
    this.#afterCommit.add(what);
  }

  onChange(listener: (what: Queue) => void): void {
    this.#listeners.push(listener);
  }

  /** Empties the write-ahead log. Until then, erased text is still in it, or in the pages that it replaces. */
  scrub(): void {
    try {
      this.pragma("wal_checkpoint(TRUNCATE)");
    } catch (error) {
      // What was committed stands, so the caller must not hear of a failure. The next expiry scrubs again.
      if (!(error instanceof Sqlite.SqliteError)) throw error;
    }
  }

  #statement(sql: string): Sqlite.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) {
      statement = this.#sqlite.prepare(sql);
      this.#statements.set(sql, statement);
    }
    return statement;
  }
}
