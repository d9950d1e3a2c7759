import { createHash, randomBytes } from "node:crypto";
import type { ChatMessage } from "../model/chat.js";
import { type Clock, HOUR, MINUTE } from "../model/clock.js";
import type { Actor } from "../model/interaction.js";

export const LINK_SECONDS = 5 * MINUTE;
export const SESSION_SECONDS = 12 * HOUR;

/** What a handler said. */
export interface Answer {
  message: ChatMessage;
  worked: boolean;
}

export interface Session {
  actor: Actor;
  /** Every form carries it back. */
  csrf: string;
  /** Shown on the next page. */
  answer?: Answer;
}

/** The links that are unused and the people who are logged in. A restart forgets both. */
export class Logins {
  readonly #links: Secrets<Actor>;
  readonly #sessions: Secrets<Session>;

  constructor(clock: Clock) {
    this.#links = new Secrets(clock, LINK_SECONDS);
    this.#sessions = new Secrets(clock, SESSION_SECONDS);
  }

  /** Gives the link's token. */
  invite(actor: Actor): string {
    return this.#links.add(actor);
  }

  invited(token: string): Actor | undefined {
    return this.#links.get(token);
  }

  /** Spends a link, and gives the session's key. */
  logIn(token: string): { actor: Actor; key: string } | undefined {
    const actor = this.#links.get(token);
    if (!actor) return undefined;
    this.#links.drop((each) => each === actor);
    return { actor, key: this.#sessions.add({ actor, csrf: newSecret() }) };
  }

  session(key: string): Session | undefined {
    return this.#sessions.get(key);
  }

  logOut(session: Session): void {
    this.#sessions.drop((each) => each === session);
  }

  /** Ends all of a person's sessions and links. */
  revoke({ id }: Actor): void {
    this.#links.drop((actor) => actor.id === id);
    this.#sessions.drop(({ actor }) => actor.id === id);
  }
}

/** Values that expire, each behind a random key. Only hashes are compared, so timing tells nothing of a key. */
class Secrets<Value> {
  readonly #kept = new Map<string, { value: Value; until: number }>();
  readonly #clock: Clock;
  readonly #seconds: number;

  constructor(clock: Clock, seconds: number) {
    this.#clock = clock;
    this.#seconds = seconds;
  }

  add(value: Value): string {
    const [key, now] = [newSecret(), this.#clock.now()];
    for (const [hash, { until }] of this.#kept) if (until <= now) this.#kept.delete(hash);
    this.#kept.set(hashOf(key), { value, until: now + this.#seconds });
    return key;
  }

  get(key: string): Value | undefined {
    const found = this.#kept.get(hashOf(key));
    return found && found.until > this.#clock.now() ? found.value : undefined;
  }

  drop(fits: (value: Value) => boolean): void {
    for (const [hash, { value }] of this.#kept) if (fits(value)) this.#kept.delete(hash);
  }
}

export function isSameSecret(one: string, other: string): boolean {
  return hashOf(one) === hashOf(other);
}

/** In hex, which Discord's Markdown leaves alone. */
function newSecret(): string {
  return randomBytes(20).toString("hex");
}

function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("base64");
}
