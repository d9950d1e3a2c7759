import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import type { ChannelName } from "../../model/chat.js";
import type { Clock } from "../../model/clock.js";
import type { Role } from "../../model/interaction.js";
import type { MessageListener } from "./channels.js";
import { Gateway } from "./gateway.js";
import { IDS, type LocalThread, type Permission } from "./guild.js";
import type { CommandBody } from "./limits.js";
import { LocalMember } from "./member.js";
import type { LocalMessage } from "./message.js";
import { restApi } from "./rest.js";
import { State } from "./state.js";

/** Named as `connectDiscord` takes them. */
export interface LocalDiscordSettings {
  apiUrl: string;
  token: string;
  guildId: string;
  channels: Record<ChannelName, string>;
  modRoleId: string;
  triageRoleId: string;
}

/** A Discord on loopback that the real discord.js connects to. It has no rate limits. */
export class LocalDiscord {
  readonly #state: State;
  readonly #server: Server;
  readonly #gateway: Gateway;

  /** The clock dates messages, and ages nonces and the 15 minutes of an interaction's token. */
  constructor(clock: Pick<Clock, "now"> = { now: () => Date.now() / 1000 }) {
    const state = new State(() => clock.now());
    const listener = getRequestListener(restApi(state).fetch, { overrideGlobalObjects: false });
    this.#state = state;
    this.#server = createServer((request, response) => void listener(request, response));
    this.#gateway = new Gateway(this.#server, {
      guild: state.guild,
      address: () => `ws://${state.host}`,
      acceptsToken: (token) => token === state.token,
      isDown: () => state.down,
      changed: () => state.changed(),
    });
  }

  async listen(): Promise<LocalDiscordSettings> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.#state.host = `127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
    return {
      apiUrl: `http://${this.#state.host}/api`,
      token: this.#state.token,
      guildId: IDS.guild,
      channels: { ...IDS.channels },
      modRoleId: IDS.roles.moderator,
      triageRoleId: IDS.roles.triage,
    };
  }

  async close(): Promise<void> {
    this.#state.abandonWaits();
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#gateway.dropAll();
    this.#server.closeAllConnections();
    await closed;
  }

  member(name: string, role: Role | null): LocalMember {
    const member = new LocalMember(name, role, this.#state, this.#gateway);
    this.#state.guild.people.set(member.id, member);
    return member;
  }

  /** What the bot has posted in a channel itself, oldest first: no replies to people, and nothing in threads. */
  messages(channel: ChannelName): LocalMessage[] {
    return this.everything.filter((message) => message.channel === channel && !message.threadId && !message.isReply);
  }

  messagesInThread(threadId: string): LocalMessage[] {
    return this.everything.filter((message) => message.threadId === threadId);
  }

  /** Every message that still stands, private replies included. */
  get everything(): LocalMessage[] {
    return this.#state.channels.all.filter((message) => !message.deleted);
  }

  get threads(): LocalThread[] {
    return this.#state.guild.threads;
  }

  get commands(): CommandBody[] {
    return this.#state.commands;
  }

  get connected(): boolean {
    return this.#gateway.connected;
  }

  get logins(): number {
    return this.#gateway.identifies;
  }

  /** Requests that were malformed or over a limit. A sound bot leaves this empty. */
  get faults(): string[] {
    return this.#state.faults;
  }

  /** Hears of every post, reply and edit. Gives the function that stops it. */
  onMessage(listener: MessageListener): () => void {
    this.#state.channels.listeners.add(listener);
    return () => void this.#state.channels.listeners.delete(listener);
  }

  /** Resolves to the predicate's first truthy value, trying after each request and connection. Rejects after 30 s. */
  until<Value>(predicate: () => Value | false | null | undefined): Promise<Value> {
    return this.#state.until(predicate, String(predicate));
  }

  /** While it is down, requests get 503 and the gateway drops every connection. */
  setDown(down: boolean): void {
    this.#state.down = down;
    if (down) this.#gateway.dropAll();
  }

  /** The next writes take effect but are answered with 502. discord.js gives up after four in a row. */
  loseAnswers(count = 1): void {
    this.#state.answersToLose = count;
  }

  /** Sets what the bot may not do in a channel. With no permissions, it gives everything back. */
  deny(channel: ChannelName, ...permissions: Permission[]): void {
    const { guild } = this.#state;
    guild.denied[channel] = permissions;
    this.#gateway.dispatch("CHANNEL_UPDATE", guild.channelJson({ channel }));
  }

  deleteMessage(message: LocalMessage): void {
    message.deleted = true;
  }

  revokeToken(): void {
    this.#state.token = `${this.#state.token}-reset`;
  }
}
