import { Client, GatewayIntentBits, Options, SimpleShardingStrategy } from "discord.js";

/** A client that keeps only what a permission check needs: the guild, its channels and roles, and the bot's member. */
export function createClient(apiUrl: string, retired: AbortSignal): Client {
  return new Client({
    intents: [GatewayIntentBits.Guilds],
    rest: { api: apiUrl.replace(/\/+$/, "") },
    allowedMentions: { parse: [] },
    makeCache: Options.cacheWithLimits({
      GuildMemberManager: { maxSize: 0, keepOverLimit: (member) => member.id === member.client.user.id },
      UserManager: { maxSize: 0, keepOverLimit: (user) => user.id === user.client.user?.id },
      GuildEmojiManager: 0,
      GuildScheduledEventManager: 0,
      GuildStickerManager: 0,
      MessageManager: 0,
      PresenceManager: 0,
      ReactionManager: 0,
      StageInstanceManager: 0,
      ThreadMemberManager: 0,
      VoiceStateManager: 0,
    }),
    ws: {
      // A client that is destroyed during an outage goes on reconnecting, twice a second and for ever.
      // Each try starts by asking for the session, so a retired client is left waiting for that answer.
      buildStrategy: (manager) => {
        const retrieve = manager.options.retrieveSessionInfo.bind(manager.options);
        manager.options.retrieveSessionInfo = (shard) => (retired.aborted ? new Promise(() => {}) : retrieve(shard));
        return new SimpleShardingStrategy(manager);
      },
    },
  });
}
