#!/usr/bin/env node
import { Command } from "commander";
import { version } from "./bot/version.js";
import type { CaptureOptions } from "./cli/capture.js";
import type { RunOptions } from "./cli/run.js";
import { messageOf } from "./model/errors.js";

// Each command is imported when it is called, so that none pays for loading the others' libraries.
const program = new Command("modhelm")
  .description("A Reddit moderation bot that a mod team runs from Discord")
  .version(version)
  .showHelpAfterError();

/** Ends the process once its output is written: discord.js can hold it open after an outage. */
function finish(status: number): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(status)));
}

program
  .command("run")
  .description("run the bot, with settings from the environment and .env")
  .argument("[subreddits...]", "in place of SUBREDDITS")
  .option("-r, --rules <dir>", "a folder of .rule files, in place of MODHELM_RULES_DIR")
  .option("-u, --username <name>", "in place of REDDIT_USERNAME")
  .option("-p, --password <password>", "in place of REDDIT_PASSWORD; other users of this machine can see it")
  .option("--no-discord", "print the embeds here, for a team that has no Discord server")
  .action(async (subreddits: string[], options: RunOptions) =>
    finish(await (await import("./cli/run.js")).run(subreddits, options)),
  );

program
  .command("start", { hidden: true })
  .description("run the bot, or the demo if there are no settings")
  .action(async () => finish(await (await import("./cli/run.js")).start()));

program
  .command("demo")
  .description("run the same bot against a local Reddit and a local Discord")
  .action(async () => finish(await (await import("./cli/demo.js")).demo()));

program
  .command("setup")
  .description("ask for each setting, log in to Reddit, and write .env")
  .option("--no-discord", "leave Discord out")
  .action(async (options: { discord: boolean }) => finish(await (await import("./cli/setup.js")).setup(options)));

program
  .command("doctor")
  .description("check the credentials, the permissions, the config and the Discord server")
  .option("--no-discord", "leave Discord out")
  .action(async (options: { discord: boolean }) => finish(await (await import("./cli/doctor.js")).doctor(options)));

program
  .command("backup")
  .description("copy the database, also while the bot runs")
  .argument("[target]", "a new file, or a folder; by default, the database's folder")
  .action(async (target?: string) => finish(await (await import("./cli/backup.js")).backup(target)));

program
  .command("restore")
  .description("put a backup in the place of a stopped bot's database")
  .argument("<backup>")
  .action(async (file: string) => finish(await (await import("./cli/restore.js")).restore(file)));

program
  .command("validate")
  .description("check configs, .rule files, bot-rules documents, or folders of them")
  .argument("<paths...>")
  .action(async (paths: string[]) => finish(await (await import("./cli/validate.js")).validate(paths)));

program
  .command("replay")
  .description("judge a snapshot's items offline, changing nothing")
  .argument("<snapshot>")
  .option("--config <file>", "the config to judge by")
  .option("--rules <dir>", "a folder of .rule files")
  .option("--json", "print one JSON object for each item")
  .action(async (snapshot: string, options: { config?: string; rules?: string; json?: boolean }) =>
    finish(await (await import("./cli/replay.js")).replay(snapshot, options)),
  );

program
  .command("capture")
  .description("save items, with their authors' histories, as a snapshot for replay and test")
  .argument("<items...>", "links or fullnames, all in one subreddit")
  .option("-o, --out <file>", "the file to write", "snapshot.json")
  .option("--history <count>", "how many of each author's items to take, up to 1000", "200")
  .option("--as-posted", "as of the newest item's moment, and without what moderators have done to the items")
  .action(async (items: string[], options: CaptureOptions) =>
    finish(await (await import("./cli/capture.js")).capture(items, options)),
  );

program
  .command("test")
  .description("check the snapshots below a folder against their expected verdicts")
  .argument("<dir>")
  .action(async (dir: string) => finish(await (await import("./cli/test-rules.js")).testRules(dir)));

program
  .command("suggest")
  .description("rank a config's modmail answers for each line of standard input")
  .requiredOption("--config <file>", "the config that holds the answers")
  .option("--json", 'read {"text": ...} lines, and print one JSON object for each')
  .action(async (options: { config: string; json?: boolean }) =>
    finish(await (await import("./cli/suggest.js")).suggest(options)),
  );

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => {});

await program.parseAsync().catch((error: unknown) => {
  console.error(messageOf(error));
  finish(error instanceof Error && error.name === "BadSettings" ? 2 : 1);
});
