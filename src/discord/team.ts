import type { ChannelName } from "../model/chat.js";
import type { Role } from "../model/interaction.js";

/** Where the mod team is on Discord, as ids. */
export interface Team {
  guildId: string;
  channels: Record<ChannelName, string>;
  modRoleId: string;
  triageRoleId?: string;
}

export function roleAmong(roleIds: readonly string[], team: Team): Role | null {
  if (roleIds.includes(team.modRoleId)) return "moderator";
  return team.triageRoleId !== undefined && roleIds.includes(team.triageRoleId) ? "triage" : null;
}
