import { randomBytes } from "node:crypto";
import { Mistake } from "../../../src/commands/command.js";
import type { ChannelName } from "../../../src/model/chat.js";
import { MINUTE } from "../../../src/model/clock.js";
import { fieldsOf, text } from "../../../src/reddit/raw.js";
import type { App } from "../app.js";
import { YEAR } from "../store/index.js";
import { callDiscord } from "./rest.js";

/** A channel that has been paired with this install. */
export interface Link {
  channel: ChannelName;
  channelId: string;
  guildId: string;
  botId: string;
  modRoleId: string;
  triageRoleId?: string;
  /** Set until it has been posted in the channel. Until then, nothing else there is answered. */
  code?: string;
}

export const CHANNELS: ChannelName[] = ["notifications", "modmail"];
export const CODE_LASTS = 15 * MINUTE;
const DISCORD_EPOCH = 1_420_070_400_000;

/** Modmail goes to the notification channel if it has none of its own. */
export async function linkFor({ db, settings }: App, channel: ChannelName): Promise<Link | null> {
  if (!settings.discordToken) return null;
  return (await db.getMany<Link>([`link:${channel}`, "link:notifications"])).find(Boolean) ?? null;
}

/** Those that wait for their code, too. */
export async function allLinks({ db, settings }: App): Promise<Link[]> {
  const keys = settings.discordToken ? CHANNELS.flatMap((name) => [`link:${name}`, `pairing:${name}`]) : [];
  return (await db.getMany<Link>(keys)).filter((link) => link !== null);
}

/** Gives the code that proves, once it is posted there, that the channel is this team's. */
export async function startPairing(app: App, wanted: Omit<Link, "guildId" | "botId" | "code">): Promise<string> {
  const { channel, channelId, modRoleId, triageRoleId = modRoleId } = wanted;
  if (![channelId, modRoleId, triageRoleId].every((id) => /^\d{17,20}$/.test(id))) {
    throw new Mistake(
      "An id is a number of 17 to 20 digits. Turn on Developer Mode in Discord, then right-click to copy one",
    );
  }
  const read = async (doing: string, path: string): Promise<Record<string, unknown>> =>
    fieldsOf(await callDiscord(app, { doing, path, isAsked: true }));
  const botId = text((await read("name the bot", "/users/@me")).id) ?? "";
  const guildId = text((await read("show that channel", `/channels/${channelId}`)).guild_id);
  if (!guildId) throw new Mistake("That channel is not in a server");
  if ([modRoleId, triageRoleId].includes(guildId))
    throw new Mistake("That is the id of @everyone. Give a role of the team");

  const code = randomBytes(6).toString("hex");
  if (!(await allLinks(app)).some((link) => link.channelId === channelId)) {
    await moveCursor(app, channelId, snowflakeAt(app.clock.now()));
  }
  await app.db.put(`pairing:${channel}`, { ...wanted, guildId, botId, code }, CODE_LASTS);
  return code;
}

export async function finishPairing({ db, clock }: App, link: Link): Promise<void> {
  await db.put(`link:${link.channel}`, { ...link, code: undefined }, YEAR);
  await db.put("paired-at", clock.now(), CODE_LASTS);
  await db.delete(`pairing:${link.channel}`);
  await db.delete("discord-told");
}

export async function unpair({ db }: App): Promise<void> {
  for (const name of CHANNELS) await Promise.all([db.delete(`link:${name}`), db.delete(`pairing:${name}`)]);
}

export async function renewLinks(app: App): Promise<void> {
  for (const { channel, channelId } of await allLinks(app)) {
    await Promise.all([app.db.keep(`link:${channel}`, YEAR), app.db.keep(`cursor:${channelId}`, YEAR)]);
  }
}

/** An id below those of all that Discord makes from that moment on. */
export function snowflakeAt(moment: number): string {
  return String((BigInt(Math.floor(moment * 1000) - DISCORD_EPOCH) << 22n) - 1n);
}

/** The id of the last message that was read. */
export function cursorOf({ db }: App, channelId: string): Promise<string | null> {
  return db.get<string>(`cursor:${channelId}`);
}

export function moveCursor({ db }: App, channelId: string, messageId: string): Promise<void> {
  return db.put(`cursor:${channelId}`, messageId, YEAR);
}
