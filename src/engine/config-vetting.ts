import { formatProblem } from "../config/problems.js";
import { Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { sameName } from "../model/item.js";
import type { RedditReads } from "../model/reddit.js";
import type { StoredConfig } from "../model/shelves.js";
import type { Answers } from "./answers.js";
import { pageKey, type Reading } from "./config-reading.js";

/** Why a config that was read must not be loaded, or null. */
export async function objectionTo(
  reading: Reading,
  good: StoredConfig | null,
  reddit: RedditReads,
  answers: Answers,
): Promise<string | null> {
  for (const [key, page] of reading.pages) {
    const isLoadedAlready =
      key in reading.stored.includes ? good?.includes[key] === page?.text : good?.source?.text === page?.text;
    if (!page || isLoadedAlready) continue;
    const [owner = "", ...path] = key.split("/");
    const { author } = page.revision;
    if (await isModerator(reddit, answers, owner, author)) continue;
    return (
      `r/${owner}/wiki/${path.join("/")} was last edited by ${author ? `u/${author}` : "a deleted account"}, ` +
      "who is not a moderator. A moderator can check the page and save it again."
    );
  }
  if (reading.config) return null;
  return reading.problems
    .filter(({ severity }) => severity === "error")
    .map(formatProblem)
    .join("\n\n");
}

/** Asks Reddit anew, since someone who was removed a minute ago must not change the rules. */
export async function isModerator(
  reddit: RedditReads,
  answers: Answers,
  subreddit: string,
  user: string | null,
): Promise<boolean> {
  const moderators = await answers.put(["moderators", subreddit], await reddit.moderators(subreddit));
  return moderators.some((name) => sameName(name, user));
}

/** Whether people who are not moderators may be able to edit the config. */
export async function isOpenPage(
  host: Host,
  reddit: RedditReads,
  subreddit: string,
  reading: Reading,
): Promise<boolean> {
  const { wikiPage } = host.settings;
  if (!reading.stored.revision || !reading.pages.has(pageKey(subreddit, wikiPage))) return false;
  try {
    return !(await reddit.wikiIsModOnly(subreddit, wikiPage));
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
