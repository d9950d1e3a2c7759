import type { Place } from "../../model/chat.js";
import { MINUTE } from "../../model/clock.js";
import { channelIdOf, type Guild, type Permission } from "./guild.js";
import { demandLength, type LocalFile, type MessageBody } from "./limits.js";
import { LocalMessage } from "./message.js";
import { Rejection } from "./rejection.js";

export type MessageListener = (message: LocalMessage, change: "posted" | "edited") => void;

const NONCE_LIFE = 5 * MINUTE;

/** Everything that the bot has posted, and the threads on it. */
export class Channels {
  readonly all: LocalMessage[] = [];
  readonly listeners = new Set<MessageListener>();
  readonly #byNonce = new Map<string, LocalMessage>();
  readonly #guild: Guild;
  readonly #now: () => number;

  constructor(guild: Guild, now: () => number) {
    this.#guild = guild;
    this.#now = now;
  }

  post(channelId: string, body: MessageBody, files: LocalFile[]): LocalMessage {
    const thread = this.#guild.thread(channelId);
    const needed: Permission[] = [thread ? "SendMessagesInThreads" : "SendMessages"];
    if (body.embeds?.length) needed.push("EmbedLinks");
    if (files.length > 0) needed.push("AttachFiles");
    const place = this.#guild.enter(channelId, ...needed);

    const earlier = body.enforce_nonce && body.nonce ? this.#byNonce.get(body.nonce) : undefined;
    if (earlier && this.#now() - earlier.at < NONCE_LIFE) return this.#find(channelIdOf(earlier), earlier.id);

    const message = this.add(place, body, files, false);
    if (body.nonce) this.#byNonce.set(body.nonce, message);
    if (thread) thread.archived = false;
    return message;
  }

  /** An interaction's reply comes straight here, since it needs no permission. */
  add(place: Place, body: MessageBody, files: LocalFile[], isReply: boolean): LocalMessage {
    const message = new LocalMessage(place, body, files, { at: this.#now(), isReply });
    this.all.push(message);
    for (const listener of this.listeners) listener(message, "posted");
    return message;
  }

  edit(channelId: string, messageId: string, body: MessageBody, files: LocalFile[]): LocalMessage {
    this.#guild.enter(channelId);
    if (this.#guild.thread(channelId)?.archived) throw new Rejection(400, 50083, "Thread is archived");
    return this.change(this.#find(channelId, messageId), body, files);
  }

  change(message: LocalMessage, body: MessageBody, files: LocalFile[]): LocalMessage {
    message.edit(body, files);
    for (const listener of this.listeners) listener(message, "edited");
    return message;
  }

  /** Newest first. */
  page(channelId: string, limit: number, before: string | undefined): LocalMessage[] {
    const { channel } = this.#guild.enter(channelId);
    if (this.#guild.denied[channel].includes("ReadMessageHistory")) return [];
    const older = this.#visibleIn(channelId).filter(({ id }) => before === undefined || BigInt(id) < BigInt(before));
    return older.slice(-limit).reverse();
  }

  startThread(channelId: string, messageId: string, name: string): Place {
    const { channel } = this.#guild.enter(channelId, "CreatePublicThreads");
    const { id } = this.#find(channelId, messageId);
    demandLength("a thread's name", name, 1, 100);
    if (this.#guild.thread(id)) throw new Rejection(400, 160004, "A thread has already been created for this message");
    this.#guild.threads.push({ id, channel, name, archived: false });
    return { channel, threadId: id };
  }

  setArchived(threadId: string, archived: boolean): Place {
    const place = this.#guild.enter(threadId);
    const thread = this.#guild.thread(threadId);
    if (!thread) throw new Rejection(403, 50013, "Missing Permissions");
    if (thread.archived && archived) throw new Rejection(400, 50083, "Thread is archived");
    thread.archived = archived;
    return place;
  }

  #visibleIn(channelId: string): LocalMessage[] {
    return this.all.filter((message) => channelIdOf(message) === channelId && !message.deleted && !message.private);
  }

  #find(channelId: string, messageId: string): LocalMessage {
    const message = this.#visibleIn(channelId).find(({ id }) => id === messageId);
    if (!message) throw new Rejection(404, 10008, "Unknown Message");
    return message;
  }
}
