import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { type Bot, startBot } from "../../src/bot/bot.js";
import { type Environment, readSettings } from "../../src/bot/settings.js";
import { systemClock } from "../../src/bot/system-clock.js";
import { LocalDiscord } from "../../src/sandbox/discord/local-discord.js";
import type { Answer } from "../../src/sandbox/discord/member.js";
import type { LocalMessage } from "../../src/sandbox/discord/message.js";
import { LocalReddit, type LocalRedditOptions } from "../../src/sandbox/reddit/local-reddit.js";
import { localEnvironment } from "../../src/sandbox/settings.js";

export const SUBREDDIT = "Blockcraft";

export const REPLY = { kind: "comment", distinguish: true, content: "Please read the rules." };

/** A check on posts that hold `word`. */
export function checkFor(word: string, actions: object[] = [{ kind: "remove" }], more: object = {}) {
  const rules = [{ kind: "regex", criteria: [{ regex: `/${word}/i` }] }];
  return { name: `No ${word}`, kind: "submission", rules, actions, ...more };
}

export const removeGiveaways = { checks: [checkFor("giveaway", [{ kind: "remove" }, REPLY])] };

interface Setup {
  /** Each subreddit's wiki page. */
  config?: object | string;
  subreddits?: string[];
  dryRun?: boolean;
  env?: Environment;
  reddit?: Partial<LocalRedditOptions>;
  /** Sets the scene before the bot's first start. What it gives is added to the settings. */
  before?(scene: { reddit: LocalReddit; discord: LocalDiscord; folder: string }): Environment | undefined | void;
}

export function asText(config: object | string) {
  return typeof config === "string" ? config : JSON.stringify(config, null, 2);
}

export function asMessage(answer: Answer): LocalMessage {
  if (answer.kind !== "message") throw new Error(`The answer is the modal "${answer.title}"`);
  return answer;
}

/**
 * The real bot between the local Reddit and the local Discord, over loopback.
 * It polls only in `bot.settle()`, and `skip` moves everyone's clock, so no story has to wait.
 */
export async function startCommunity(setup: Setup = {}) {
  const { config, subreddits = [SUBREDDIT], dryRun = false } = setup;
  let skipped = 0;
  const clock = { now: () => systemClock.now() + skipped, sleep: systemClock.sleep.bind(systemClock) };
  const folder = mkdtempSync(join(tmpdir(), "modhelm-story-"));
  const reddit = new LocalReddit({ subreddits, clock, rateLimit: { calls: 1e6, seconds: 600 }, ...setup.reddit });
  const discord = new LocalDiscord(clock);
  const local = localEnvironment(subreddits, await reddit.listen(), await discord.listen());
  for (const subreddit of config ? subreddits : []) reddit.editWiki("modhelm", asText(config ?? ""), { subreddit });
  const env: Environment = {
    ...local,
    MODHELM_DATABASE: join(folder, "modhelm.db"),
    MODHELM_DRY_RUN: String(dryRun),
    MODHELM_POLL_SECONDS: "3600",
    ...setup.env,
    ...setup.before?.({ reddit, discord, folder }),
  };

  const logged: string[] = [];
  const bugs: string[] = [];
  const note = (line: string) => void (line.startsWith("Bug ") ? bugs : logged).push(line);
  let running: Bot | undefined;
  const current = () => running ?? expect.unreachable("The bot is stopped");
  const bot = {
    shutdowns: 0,
    get engine() {
      return current().engine;
    },
    get store() {
      return current().store;
    },
    get dashboard() {
      return current().dashboard;
    },
    settle: () => current().settle(),
    async start() {
      const log = { info: note, warn: note, error: note };
      running = await startBot({ settings: readSettings(env), clock, log, shutdown: () => bot.shutdowns++ });
      await running.settle();
    },
    async stop() {
      await running?.stop();
      running = undefined;
      await discord.until(() => !discord.connected);
    },
    async restart() {
      await bot.stop();
      await bot.start();
    },
  };
  onTestFinished(async () => {
    await running?.stop();
    await Promise.all([reddit.close(), discord.close()]);
    rmSync(folder, { recursive: true, force: true });
    expect(bugs).toEqual([]);
    expect(discord.faults).toEqual([]);
  });
  await bot.start();

  /** The messages whose embeds are about an item. */
  const cardsOf = ({ id }: { id: string }) =>
    discord.messages("notifications").filter(({ embeds }) => embeds.some(({ footer }) => footer?.text.includes(id)));
  return {
    bot,
    reddit,
    discord,
    clock,
    env,
    folder,
    logged,
    cardsOf,
    maya: discord.member("maya", "moderator"),
    /** Everything in the notification channel, as a reader sees it. */
    notices: () => discord.messages("notifications").map(({ text }) => text),
    skip: (seconds: number) => {
      skipped += seconds;
    },
  };
}
