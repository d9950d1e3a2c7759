import { consoleLog } from "../bot/log.js";
import { keepHeapSmall } from "../bot/memory.js";
import { hasLogin, readEnvironment, readSettings, secretsIn } from "../bot/settings.js";
import { systemClock } from "../bot/system-clock.js";
import { terminalChat } from "../bot/terminal-chat.js";
import { version } from "../bot/version.js";
import { describeBug } from "../model/log.js";

export interface RunOptions {
  rules?: string;
  username?: string;
  password?: string;
  discord: boolean;
}

/** Runs the bot until a signal or `/kill shutdown`, and gives the exit status. */
export async function run(subreddits: string[], options: RunOptions): Promise<number> {
  let shutdown = (): void => {};
  const ended = new Promise<void>((resolve) => {
    shutdown = resolve;
  });
  process.on("SIGINT", shutdown).on("SIGTERM", shutdown);

  const env = readEnvironment();
  if (subreddits.length > 0) env.SUBREDDITS = subreddits.join();
  if (options.username ?? options.password) env.REDDIT_REFRESH_TOKEN = undefined;
  env.REDDIT_USERNAME = options.username ?? env.REDDIT_USERNAME;
  env.REDDIT_PASSWORD = options.password ?? env.REDDIT_PASSWORD;
  env.MODHELM_RULES_DIR = options.rules ?? env.MODHELM_RULES_DIR;
  const settings = readSettings(env, { withDiscord: options.discord });

  const [log, clock] = [consoleLog(secretsIn(env)), systemClock];
  // All that matters is in the database, so a stray rejection in a library is no reason to stop moderating.
  process.on("unhandledRejection", (error) => describeBug({ log, clock }, "the background", error));
  const write = (text: string): void => void process.stdout.write(text);
  keepHeapSmall();
  const { startBot } = await import("../bot/bot.js");
  const chat = options.discord ? undefined : terminalChat(write);
  const bot = await startBot({ settings, clock, log, chat, shutdown, beep: () => write("\x07") });
  log.info(`Modhelm ${version} is running for ${settings.subreddits.map((name) => `r/${name}`).join(", ")}`);
  if (!options.discord && settings.dryRun) log.info("Actions are only rehearsed until MODHELM_DRY_RUN is false");

  await ended;
  log.info("Stopping");
  await bot.stop();
  return 0;
}

/** What `npm start` does: the bot, or the demo where there is nothing to log in with. */
export async function start(): Promise<number> {
  if (hasLogin(readEnvironment())) return run([], { discord: true });
  console.log("No Reddit or Discord settings were found, so this is the demo. See .env.example to run it for real.\n");
  return (await import("./demo.js")).demo();
}
