import { clearFault, notify, reportFailure } from "../engine/notify.js";
import type { ChannelName, Chat } from "../model/chat.js";
import { MINUTE } from "../model/clock.js";
import { digest } from "../model/digest.js";
import { Halted, messageOf, PassingFailure } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { StorageFailure } from "../model/store.js";
import { moment, shown } from "../notify/escape.js";
import { type Notice, noticeEmbed } from "../notify/notices.js";
import { Loop } from "./loop.js";

/** Longer than the longest back-off, so that work that still fails has failed again by then. */
const QUIET_FOR = MINUTE;
const LOOK_EVERY = 10;
const USING_DISCORD = "use Discord fully";

/** Where every failure of the bot's loops ends up. Its methods never throw. */
export class Troubles {
  readonly #host: Host;
  readonly #chat: () => Chat | undefined;
  readonly #loop: Loop;
  readonly #reminder: Loop;
  readonly #discordErrors = new Map<string, unknown>();
  #outage: { since: number; lastAt: number; cause: string; told: boolean } | null = null;

  constructor(host: Host, chat: () => Chat | undefined) {
    this.#host = host;
    this.#chat = chat;
    this.#loop = new Loop({ clock: host.clock, turn: () => this.#watchStorage(), onError: async () => {} });
    this.#reminder = new Loop({ clock: host.clock, turn: () => this.#remind(), onError: async () => {} });
  }

  /** `topic` finishes the sentence "Modhelm cannot ...". */
  async report(topic: string, error: unknown): Promise<void> {
    if (error instanceof Halted) return;
    if (error instanceof StorageFailure) return this.#noteOutage(error);
    await reportFailure(this.#host, topic, error).catch((failure: unknown) => this.#noteOutage(failure));
  }

  async clear(topic: string): Promise<void> {
    await clearFault(this.#host, topic).catch((failure: unknown) => this.#noteOutage(failure));
  }

  /** The connection and each channel fail and recover on their own, but to the team they are one fault. */
  async ofDiscord(part: ChannelName | "connection", error: unknown): Promise<void> {
    if (error instanceof StorageFailure || error instanceof Halted) return this.report(USING_DISCORD, error);
    if (error === null) {
      this.#discordErrors.delete(part);
      return this.#discordErrors.size === 0 ? this.clear(USING_DISCORD) : undefined;
    }
    this.#discordErrors.set(part, error);
    await this.report(USING_DISCORD, error);
    if (part === "connection") this.#reminder.wake();
  }

  async stop(): Promise<void> {
    await Promise.all([this.#loop.stop(), this.#reminder.stop()]);
  }

  /** The connection speaks up only when its trouble changes, and a fault is told only if it is seen to last. */
  async #remind(): Promise<number> {
    const error = this.#discordErrors.get("connection");
    if (!error) return Infinity;
    await this.report(USING_DISCORD, error);
    return LOOK_EVERY;
  }

  #noteOutage(error: unknown): void {
    const now = this.#host.clock.now();
    if (this.#outage) {
      this.#outage.lastAt = now;
      return;
    }
    this.#outage = { since: now, lastAt: now, cause: messageOf(error), told: false };
    this.#host.log.error(`Cannot use the database: ${this.#outage.cause}`);
    this.#loop.wake();
  }

  /** The outbox is in the database, so trouble with the database goes to Discord directly. */
  async #watchStorage(): Promise<number> {
    const { clock, log } = this.#host;
    const outage = this.#outage;
    if (!outage) return Infinity;
    const began = moment(outage.since);
    if (!outage.told) {
      const text = `${shown(outage.cause, 1000)}\nThis began ${began}. Modhelm does nothing that it cannot record, so moderation waits. It keeps trying, and will say when it works again.`;
      await this.#say(outage.since, { title: "Modhelm cannot write to its database", text, tone: "harsh" });
      outage.told = true;
    }
    if (clock.now() - outage.lastAt < QUIET_FOR) return LOOK_EVERY;
    // This notice goes by the outbox, which also proves that the database takes writes.
    const text = `The trouble that began ${began} is over.`;
    const title = "Modhelm can write to its database again";
    await notify(this.#host, ["storage", outage.since], { title, text, tone: "good" });
    log.info("Can use the database again");
    this.#outage = null;
    return Infinity;
  }

  async #say(since: number, notice: Notice): Promise<void> {
    const chat = this.#chat();
    if (!chat) throw new PassingFailure("Discord is not connected yet");
    const message = { embeds: [noticeEmbed(notice, this.#host.clock.now())] };
    await chat.send({ channel: "notifications" }, message, digest([notice.title, since]));
  }
}
