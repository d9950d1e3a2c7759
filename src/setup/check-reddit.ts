import { localSources } from "../bot/local-sources.js";
import type { Settings } from "../bot/settings.js";
import { compile } from "../config/compile.js";
import { checkNames } from "../config/describe.js";
import { formatProblem } from "../config/problems.js";
import { messageOf, PassingFailure, Refusal } from "../model/errors.js";
import { sameName } from "../model/item.js";
import { counted } from "../model/text.js";
import { fileReader } from "../offline/pictures.js";
import { SCOPES } from "../reddit/authorize.js";
import type { RedditApi } from "../reddit/index.js";
import { unusableWithout } from "../rules/content/unusable.js";
import { type Finding, ok, problem, warning } from "./finding.js";

/** Without one of these, no item is judged. */
const VITAL_SCOPES = ["identity", "read", "wikiread"];

/** Each permission's name on Reddit's page, and what needs it. */
const PERMISSIONS = {
  posts: "Manage Posts & Comments (to remove, approve and lock)",
  wiki: "Manage Wiki Pages (to read a config that is for moderators only)",
  mail: "Manage Mod Mail (for modmail and messages)",
  access: "Manage Users (for bans and mod notes)",
  flair: "Manage Flair",
};

export async function* checkReddit(settings: Settings, reddit: RedditApi): AsyncGenerator<Finding> {
  try {
    yield checkScopes(await reddit.scopes());
    yield ok(`Signed in to Reddit as u/${await reddit.me()}.`);
  } catch (error) {
    const needsPerson = error instanceof Refusal || (error instanceof PassingFailure && error.needsPerson);
    const fix = needsPerson
      ? "Compare REDDIT_CLIENT_ID and REDDIT_CLIENT_SECRET with the app's page, and get a new token with modhelm setup."
      : "Check this machine's connection, and try again.";
    yield problem(`${messageOf(error)}.`, fix);
    return;
  }
  for (const subreddit of settings.subreddits) {
    try {
      yield await checkPermissions(reddit, subreddit);
      yield* checkConfig(settings, reddit, subreddit);
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof PassingFailure)) throw error;
      yield problem(
        `${error.message}.`,
        `Check the name in SUBREDDITS, that the bot moderates r/${subreddit}, and that its wiki is switched on.`,
      );
    }
  }
}

function checkScopes(granted: string[]): Finding {
  const missing = Object.entries(SCOPES).filter(([scope]) => !granted.includes("*") && !granted.includes(scope));
  if (missing.length === 0) return ok("The token has every scope that the bot uses.");
  const text = `The token lacks these scopes:\n${missing.map(([scope, use]) => `- ${scope}, for ${use}`).join("\n")}`;
  const isVital = missing.some(([scope]) => VITAL_SCOPES.includes(scope));
  return (isVital ? problem : warning)(text, "Get a new token with modhelm setup.");
}

async function checkPermissions(reddit: RedditApi, subreddit: string): Promise<Finding> {
  const [me, granted] = [await reddit.me(), await reddit.permissions(subreddit)];
  const missing = Object.entries(PERMISSIONS).filter(([name]) => !granted.includes("all") && !granted.includes(name));
  if (missing.length === 0) return ok(`u/${me} moderates r/${subreddit} with every permission that it uses.`);
  const page = `https://old.reddit.com/r/${subreddit}/about/moderators`;
  if (granted.length === 0) {
    return problem(
      `u/${me} is not a moderator of r/${subreddit}, or has no permissions there.`,
      `Invite it at ${page}, then accept the invitation from the bot's account.`,
    );
  }
  const text = `In r/${subreddit}, u/${me} lacks:\n${missing.map(([, label]) => `- ${label}`).join("\n")}`;
  return (granted.includes("posts") ? warning : problem)(text, `Grant them at ${page}`);
}

async function* checkConfig(settings: Settings, reddit: RedditApi, subreddit: string): AsyncGenerator<Finding> {
  const { wikiPage } = settings;
  const { localConfig, ruleFiles } = localSources(settings);
  const wiki = `https://old.reddit.com/r/${subreddit}/wiki`;
  const page = localConfig ? null : await reddit.wikiPage(subreddit, wikiPage);
  const source = (await localConfig?.()) ?? (page && { name: `r/${subreddit}/wiki/${wikiPage}`, text: page.text });
  if (!source && !ruleFiles) {
    const fix = `Run modhelm setup for a starter, or write one at ${wiki}/edit/${wikiPage} (the bot reads old Reddit's wiki).`;
    yield problem(`r/${subreddit} has no wiki page ${wikiPage}.`, fix);
    return;
  }

  const readPage = async (name: string, owner: string): Promise<string | null> =>
    (await reddit.wikiPage(owner, name))?.text ?? null;
  const options = { subreddit, readPage, unusable: unusableWithout(fileReader) };
  const { config, problems } = await compile(source, (await ruleFiles?.(subreddit)) ?? [], options);
  if (config) yield ok(`The rules of r/${subreddit} are valid: ${counted(checkNames(config).length, "check")}.`);
  for (const each of problems) {
    if (each.severity !== "note") yield (each.severity === "error" ? problem : warning)(formatProblem(each));
  }
  if (!page) return;
  const { author } = page.revision;
  if (!(await reddit.moderators(subreddit)).some((name) => sameName(name, author))) {
    yield problem(
      `${source?.name} was last edited by u/${author ?? "[deleted]"}, who is not a moderator, so it will not be loaded.`,
      `Read it through and save it again at ${wiki}/edit/${wikiPage}`,
    );
  }
  if (!(await reddit.wikiIsModOnly(subreddit, wikiPage))) {
    yield warning(
      `People who are not moderators may be able to read or edit ${source?.name}.`,
      `Choose "only mods may edit and view" at ${wiki}/settings/${wikiPage}`,
    );
  }
}
