import { ChannelType, PermissionFlagsBits, PermissionsBitField, SnowflakeUtil } from "discord.js";
import type { ChannelName, Place } from "../../model/chat.js";
import type { Role } from "../../model/interaction.js";
import { Rejection } from "./rejection.js";

export type Permission = keyof typeof PermissionFlagsBits;

export interface Person {
  id: string;
  name: string;
  role: Role | null;
}

export interface LocalThread {
  /** Also the id of the message that it hangs on. */
  id: string;
  channel: ChannelName;
  name: string;
  archived: boolean;
}

export const IDS = {
  guild: "900000000000000001",
  bot: "900000000000000002",
  owner: "900000000000000003",
  channels: { notifications: "900000000000000011", modmail: "900000000000000012" },
  roles: { moderator: "900000000000000021", triage: "900000000000000022" },
} as const;

export const BOT_USER = { id: IDS.bot, username: "Modhelm", discriminator: "0", bot: true };

const CHANNELS: ChannelName[] = ["notifications", "modmail"];
const JOINED = "2026-01-01T00:00:00.000Z";
const GRANTED: Permission[] = [
  "ViewChannel",
  "SendMessages",
  "EmbedLinks",
  "AttachFiles",
  "ReadMessageHistory",
  "CreatePublicThreads",
  "SendMessagesInThreads",
];

export function newId(): string {
  return String(SnowflakeUtil.generate());
}

export function channelIdOf(place: Place): string {
  return place.threadId ?? IDS.channels[place.channel];
}

export function memberJson({ id, name, role }: Person): object {
  const user = { id, username: name, discriminator: "0" };
  return { user, roles: role ? [IDS.roles[role]] : [], joined_at: JOINED };
}

/** The team's server: two channels, their threads, two roles and the people. */
export class Guild {
  readonly people = new Map<string, Person>();
  readonly threads: LocalThread[] = [];
  readonly denied: Record<ChannelName, Permission[]> = { notifications: [], modmail: [] };

  /** Finds a channel or a thread in which the bot has those permissions. */
  enter(channelId: string, ...needed: Permission[]): Place {
    const thread = this.thread(channelId);
    const channel = thread?.channel ?? CHANNELS.find((name) => IDS.channels[name] === channelId);
    if (!channel) throw new Rejection(404, 10003, "Unknown Channel");

    const denied = this.denied[channel];
    if (denied.includes("ViewChannel")) throw new Rejection(403, 50001, "Missing Access");
    if (needed.some((permission) => denied.includes(permission)))
      throw new Rejection(403, 50013, "Missing Permissions");
    return { channel, threadId: thread?.id };
  }

  thread(id: string | undefined): LocalThread | undefined {
    return this.threads.find((thread) => thread.id === id);
  }

  channelJson({ channel, threadId }: Place): object {
    const thread = this.thread(threadId);
    const id = IDS.channels[channel];
    if (thread) {
      const thread_metadata = { archived: thread.archived, archive_timestamp: JOINED, locked: false };
      const type = ChannelType.PublicThread;
      return { id: thread.id, guild_id: IDS.guild, type, name: thread.name, parent_id: id, thread_metadata };
    }
    const permission_overwrites = [{ id: IDS.bot, type: 1, allow: "0", deny: bits(this.denied[channel]) }];
    return { id, guild_id: IDS.guild, type: ChannelType.GuildText, name: channel, permission_overwrites };
  }

  toJson(): object {
    const role = (id: string, name: string, permissions: Permission[]): object => ({
      id,
      name,
      permissions: bits(permissions),
      mentionable: true,
    });
    return {
      id: IDS.guild,
      name: "Mod team",
      unavailable: false,
      owner_id: IDS.owner,
      roles: [
        role(IDS.guild, "@everyone", GRANTED),
        ...Object.entries(IDS.roles).map(([name, id]) => role(id, name, [])),
      ],
      channels: CHANNELS.map((channel) => this.channelJson({ channel })),
      members: [{ user: BOT_USER, roles: [], joined_at: JOINED }],
    };
  }
}

function bits(permissions: Permission[]): string {
  return String(PermissionsBitField.resolve(permissions));
}
