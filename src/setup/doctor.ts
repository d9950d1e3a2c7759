import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { DiscordSettings, Settings } from "../bot/settings.js";
import { systemClock } from "../bot/system-clock.js";
import { version } from "../bot/version.js";
import { inspectDiscord } from "../discord/inspect.js";
import { messageOf } from "../model/errors.js";
import { connectReddit } from "../reddit/index.js";
import { openStore } from "../store/index.js";
import { checkReddit } from "./check-reddit.js";
import { type Finding, ok, problem, warning } from "./finding.js";

/** Looks at all that the bot depends on, and changes nothing. */
export async function* examine(settings: Settings, envFile: string): AsyncGenerator<Finding> {
  if (process.platform !== "win32" && existsSync(envFile) && statSync(envFile).mode & 0o077) {
    yield warning(`Other users of this machine can read the secrets in ${envFile}.`, `Run chmod 600 ${envFile}`);
  }
  yield checkDatabase(settings.database);
  const reddit = connectReddit({ ...settings.reddit, version, clock: systemClock });
  try {
    yield* checkReddit(settings, reddit.lane("command"));
  } finally {
    reddit.close();
  }
  if (settings.discord) yield* checkDiscord(settings.discord);
}

function checkDatabase(path: string): Finding {
  const isThere = existsSync(path);
  try {
    let folder = dirname(resolve(path));
    while (!existsSync(folder)) folder = dirname(folder);
    for (const each of isThere ? [folder, path] : [folder]) accessSync(each, constants.W_OK);
    if (isThere) openStore(path, { clock: systemClock, readOnly: true }).close();
    return ok(isThere ? `The database ${path} can be used.` : `The database ${path} will be made at the first start.`);
  } catch (error) {
    return problem(`${messageOf(error)}.`, "Point MODHELM_DATABASE at a place where this user can write.");
  }
}

async function* checkDiscord(settings: DiscordSettings): AsyncGenerator<Finding> {
  try {
    const { name, problems } = await inspectDiscord(settings);
    yield ok(`Logged in to Discord as ${name}.`);
    if (problems.length === 0) yield ok("The server, its channels and its roles are there, and the bot may post.");
    for (const text of problems) yield problem(text, fixFor(text));
  } catch (error) {
    yield problem(`${messageOf(error)}.`);
  }
}

function fixFor(text: string): string | undefined {
  if (text.includes("permissions in")) return "Allow them for the bot's role, under Edit Channel, Permissions.";
  if (/_(CHANNEL|ROLE)_ID/.test(text)) return "With Developer Mode on, right-click the right one and copy its id.";
  return undefined;
}
