import { PermissionFlagsBits } from "discord.js";
import type { ChannelName } from "../model/chat.js";

const TO_POST = {
  "View Channel": PermissionFlagsBits.ViewChannel,
  "Send Messages": PermissionFlagsBits.SendMessages,
  "Embed Links": PermissionFlagsBits.EmbedLinks,
  "Attach Files": PermissionFlagsBits.AttachFiles,
  "Read Message History": PermissionFlagsBits.ReadMessageHistory,
};

/** The permissions that the bot needs in each channel. */
export const NEEDED: Record<ChannelName, Record<string, bigint>> = {
  notifications: TO_POST,
  modmail: {
    ...TO_POST,
    "Create Public Threads": PermissionFlagsBits.CreatePublicThreads,
    "Send Messages in Threads": PermissionFlagsBits.SendMessagesInThreads,
  },
};

export function inviteLink(applicationId: string): string {
  const permissions = Object.values(NEEDED.modmail).reduce((all, each) => all | each);
  return `https://discord.com/oauth2/authorize?client_id=${applicationId}&scope=bot+applications.commands&permissions=${permissions}`;
}

/** A bot's token starts with its id, in Base64. */
export function applicationIdIn(token: string): string | null {
  const id = Buffer.from(token.split(".")[0] ?? "", "base64").toString();
  return /^\d{15,21}$/.test(id) ? id : null;
}
