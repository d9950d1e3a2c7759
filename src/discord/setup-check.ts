import { ChannelType, type Client, type Guild } from "discord.js";
import { inviteLink, NEEDED } from "./invite.js";
import type { Team } from "./team.js";

/** What a person must mend in the server or in the settings, each as a sentence. */
export function setupProblems(client: Client<true>, team: Team): string[] {
  const guild = client.guilds.cache.get(team.guildId);
  if (!guild) {
    const link = inviteLink(client.application.id);
    return [`The bot is not in the server ${team.guildId} (DISCORD_GUILD_ID). Invite it with ${link}`];
  }
  if (!guild.available) return ["Discord says that the team's server is unavailable for now"];

  const { notifications, modmail } = team.channels;
  const shared = notifications === modmail;
  return [
    channelProblem(guild, notifications, "DISCORD_CHANNEL_ID", NEEDED[shared ? "modmail" : "notifications"]),
    shared ? null : channelProblem(guild, modmail, "DISCORD_MODMAIL_CHANNEL_ID", NEEDED.modmail),
    roleProblem(guild, team.modRoleId, "DISCORD_MOD_ROLE_ID"),
    roleProblem(guild, team.triageRoleId, "DISCORD_TRIAGE_ROLE_ID"),
  ].filter((problem) => problem !== null);
}

function channelProblem(guild: Guild, id: string, setting: string, needed: Record<string, bigint>): string | null {
  const channel = guild.channels.cache.get(id);
  if (!channel) return `The server has no channel ${id} (${setting})`;
  if (channel.type !== ChannelType.GuildText && channel.type !== ChannelType.GuildAnnouncement) {
    return `#${channel.name} (${setting}) is not a text channel`;
  }
  const granted = guild.members.me && channel.permissionsFor(guild.members.me);
  const missing = Object.entries(needed).flatMap(([name, bit]) => (granted?.has(bit) === false ? [name] : []));
  return missing.length > 0 ? `The bot lacks these permissions in #${channel.name}: ${missing.join(", ")}` : null;
}

function roleProblem(guild: Guild, id: string | undefined, setting: string): string | null {
  if (id === guild.id) return `${setting} is the server's id. It must be the id of a role`;
  return id === undefined || guild.roles.cache.has(id) ? null : `The server has no role ${id} (${setting})`;
}
