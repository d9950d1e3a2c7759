import { onTestFinished } from "vitest";
import { systemClock } from "../../src/bot/system-clock.js";
import { LocalDiscord } from "../../src/sandbox/discord/local-discord.js";
import { LocalReddit } from "../../src/sandbox/reddit/local-reddit.js";
import { localEnvironment } from "../../src/sandbox/settings.js";
import { asText, removeGiveaways, SUBREDDIT } from "../stories/community.js";
import { scratchFolder } from "../support/cli.js";

/** The local Reddit and Discord, for a command that runs as a process of its own. */
export async function startServers({ config = removeGiveaways as object | null, scopes = ["*"] } = {}) {
  const reddit = new LocalReddit({ subreddits: [SUBREDDIT], clock: systemClock, scopes });
  const discord = new LocalDiscord();
  const env = localEnvironment([SUBREDDIT], await reddit.listen(), await discord.listen()) as Record<string, string>;
  onTestFinished(async () => {
    await Promise.all([reddit.close(), discord.close()]);
  });
  if (config) reddit.editWiki("modhelm", asText(config));
  const addresses = Object.fromEntries(Object.entries(env).filter(([name]) => name.endsWith("_URL")));
  return { reddit, discord, env, addresses, folder: scratchFolder() };
}
