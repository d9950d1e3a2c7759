import { randomUUID } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { redis } from "@devvit/web/server";
import { type Clock, DAY, HOUR } from "../../../src/model/clock.js";
import { messageOf } from "../../../src/model/errors.js";
import { StorageFailure } from "../../../src/model/store.js";
import { type Deadline, REQUEST_SECONDS } from "../deadline.js";

/** How long users' text is kept, and how long names, excerpts and ids are. */
export const TEXT_FOR = 48 * HOUR;
export const NAMES_FOR = 30 * DAY;

/** Longer than any request, so a lease runs out only when its holder is dead. */
const LEASE_SECONDS = REQUEST_SECONDS + 10;
/** What the work under a lease needs at least. With less time left, nobody waits for one. */
const SPARE_SECONDS = 3;
const COMPRESS_FROM = 2048;
/** No JSON starts with it. */
const COMPRESSED = "~";

/**
 * JSON documents that expire, and leases. An install gets only 20 transactions at once, so none is used: a document
 * changes under its lease, and enters an index before it is written, so that a request may die at any point.
 */
export class Database {
  readonly clock: Clock;
  readonly deadline: Deadline;

  constructor(deadline: Deadline) {
    this.clock = deadline.clock;
    this.deadline = deadline;
  }

  async get<T>(key: string): Promise<T | null> {
    return unpack<T>(await stored(() => redis.get(key)));
  }

  async getMany<T>(keys: string[]): Promise<(T | null)[]> {
    return keys.length > 0 ? (await stored(() => redis.mGet(keys))).map(unpack<T>) : [];
  }

  /** A request that was paused, and not ended, has lost its leases. It must not overwrite what others have done since. */
  async write<T>(call: () => Promise<T>): Promise<T> {
    if (this.deadline.left < 0) throw new StorageFailure("The request has run past its time");
    return stored(call);
  }

  async put(key: string, value: unknown, seconds: number): Promise<void> {
    await this.write(() => redis.set(key, pack(value), { expiration: after(seconds) }));
  }

  delete(key: string): Promise<void> {
    return this.write(() => redis.del(key));
  }

  async increment(key: string): Promise<number> {
    const count = await stored(() => redis.incrBy(key, 1));
    await this.keep(key, NAMES_FOR);
    return count;
  }

  keep(key: string, seconds: number): Promise<void> {
    return stored(() => redis.expire(key, seconds));
  }

  /** Gives true to one caller only, until the seconds have passed. */
  claim(key: string, seconds: number): Promise<boolean> {
    const token = randomUUID();
    return this.write(async () => {
      // What `set` gives or throws for a key that is taken is not documented, so the key itself is asked.
      const failure = await redis.set(key, token, { nx: true, expiration: after(seconds) }).then(
        () => null,
        (error: unknown) => error,
      );
      const holder = await redis.get(key);
      if (!holder && failure) throw failure;
      return holder === token;
    });
  }

  async isClaimed(key: string): Promise<boolean> {
    return Boolean(await stored(() => redis.get(key)));
  }

  /** Does nothing, and gives null, while other work runs under that key. */
  async ifFree<T>(key: string, work: () => Promise<T>): Promise<{ result: T } | null> {
    const lease = `lease:${key}`;
    if (!(await this.claim(lease, LEASE_SECONDS))) return null;
    try {
      return { result: await work() };
    } finally {
      // One that cannot be given back runs out by itself.
      await this.delete(lease).catch(() => {});
    }
  }

  async exclusive<T>(key: string, work: () => Promise<T>): Promise<T> {
    for (let pause = 0.02; ; pause = Math.min(pause * 1.5, 0.5)) {
      const done = await this.ifFree(key, work);
      if (done) return done.result;
      if (this.deadline.left < SPARE_SECONDS) throw new StorageFailure("Other work held a lock for too long");
      await this.clock.sleep(pause * (0.5 + Math.random()));
    }
  }
}

export async function stored<T>(call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    throw new StorageFailure(`Redis failed: ${messageOf(error)}`);
  }
}

function after(seconds: number): Date {
  return new Date(Date.now() + seconds * 1000);
}

function pack(value: unknown): string {
  const json = JSON.stringify(value);
  return json.length < COMPRESS_FROM ? json : COMPRESSED + deflateRawSync(json).toString("base64");
}

function unpack<T>(text: string | null | undefined): T | null {
  if (!text) return null;
  const isPacked = text.startsWith(COMPRESSED);
  return JSON.parse(isPacked ? inflateRawSync(Buffer.from(text.slice(1), "base64")).toString() : text) as T;
}
