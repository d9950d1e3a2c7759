import type { Environment } from "../bot/settings.js";
import type { LocalDiscordSettings } from "./discord/local-discord.js";
import type { LocalLogin } from "./reddit/local-reddit.js";

/** The settings that point a bot at the local Reddit and, if there is one, the local Discord. */
export function localEnvironment(
  subreddits: string[],
  reddit: LocalLogin,
  discord?: LocalDiscordSettings,
): Environment {
  return {
    SUBREDDITS: subreddits.join(),
    REDDIT_CLIENT_ID: reddit.clientId,
    REDDIT_CLIENT_SECRET: reddit.clientSecret,
    REDDIT_REFRESH_TOKEN: reddit.refreshToken,
    REDDIT_API_URL: reddit.apiUrl,
    REDDIT_TOKEN_URL: reddit.tokenUrl,
    DISCORD_API_URL: discord?.apiUrl,
    DISCORD_TOKEN: discord?.token,
    DISCORD_GUILD_ID: discord?.guildId,
    DISCORD_CHANNEL_ID: discord?.channels.notifications,
    DISCORD_MODMAIL_CHANNEL_ID: discord?.channels.modmail,
    DISCORD_MOD_ROLE_ID: discord?.modRoleId,
    DISCORD_TRIAGE_ROLE_ID: discord?.triageRoleId,
  };
}
