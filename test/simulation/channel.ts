import type { Chat, ChatMessage, Embed, Place } from "../../src/model/chat.js";
import { type Clock, MINUTE } from "../../src/model/clock.js";
import { PassingFailure, Refusal } from "../../src/model/errors.js";

const NONCE_KEPT_FOR = 2 * MINUTE;
const LATENCY = 0.2;

interface Posted {
  id: string;
  at: number;
  nonce: string;
  place: Place;
  message: ChatMessage;
}

/** Discord without its sockets, which a virtual clock cannot see. */
export class Channel implements Chat {
  readonly messages: Posted[] = [];
  trouble: "down" | "forbidden" | null = null;
  /** This many of the next calls take effect, and then fail. */
  answersToLose = 0;
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get embeds(): Embed[] {
    return this.messages.flatMap(({ message }) => message.embeds ?? []);
  }

  send(place: Place, message: ChatMessage, nonce: string) {
    return this.#call(() => {
      const at = this.#clock.now();
      const earlier = this.messages.findLast((each) => each.nonce === nonce);
      if (earlier && at - earlier.at < NONCE_KEPT_FOR) return earlier.id;
      const id = String(this.messages.length);
      this.messages.push({ id, at, nonce, place, message });
      return id;
    });
  }

  edit(_place: Place, messageId: string, message: ChatMessage) {
    return this.#call(() => {
      const posted = this.messages[Number(messageId)];
      if (!posted) throw new Refusal("NOT_FOUND", "Unknown Message");
      posted.message = message;
    });
  }

  postedSince({ channel, threadId }: Place, since: number) {
    return this.#call(() =>
      this.messages
        .filter(({ at, place }) => at >= since && place.channel === channel && place.threadId === threadId)
        .map(({ id, message }) => ({ id, embeds: message.embeds ?? [] })),
    );
  }

  thread(_channel: string, messageId: string) {
    return this.#call(() => messageId);
  }

  archiveThread() {
    return this.#call(() => {});
  }

  async #call<T>(effect: () => T): Promise<T> {
    if (this.trouble === "down") throw new PassingFailure("Could not post: Discord answered 503");
    if (this.trouble) throw new PassingFailure("Discord would not post: Missing Permissions", { needsPerson: true });
    const result = effect();
    await this.#clock.sleep(LATENCY);
    if (this.answersToLose === 0) return result;
    this.answersToLose--;
    throw new PassingFailure("Could not post: no connection", { maybeApplied: true });
  }
}
