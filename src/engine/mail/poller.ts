import { Refusal, SubredditClosed } from "../../model/errors.js";
import type { MailFolder } from "../../model/mail.js";
import type { Engine } from "../engine.js";
import { clearFault, reportFault } from "../notify.js";
import { checkNeglected, readFolder } from "./folder.js";

/** Reddit does not say which of these `all` includes. */
const LESSER_FOLDERS: MailFolder[] = ["appeals", "join_requests", "archived", "notifications", "filtered"];
/** How long a refused folder is left alone. */
const RETRY_SECONDS = 20;

/**
 * Gives the chore that follows modmail. While there is no news it makes two calls: the main folder and a lesser one.
 * A subreddit that refuses a folder would spoil the call for all, so such ones are asked for it alone, one in a round.
 */
export function mailPoller(
  engine: Engine,
  runningSince: number = engine.clock.now(),
  firstTurn: number = 0,
): (subreddits: string[]) => Promise<void> {
  const { clock } = engine;
  /** By topic. */
  const retryAt = new Map<string, number>();
  let turn = firstTurn;

  async function read(subreddits: string[], folder: MailFolder): Promise<void> {
    const wanted = subreddits.filter((name) => folder === "all" || !retryAt.has(topicOf(name, "all")));
    const dueAt = (name: string): number => retryAt.get(topicOf(name, folder)) ?? Infinity;
    const willing = wanted.filter((name) => dueAt(name) === Infinity);
    const [retried] = wanted.filter((name) => dueAt(name) <= clock.now()).sort((a, b) => dueAt(a) - dueAt(b));
    if (willing.length > 0) await attempt(willing, folder);
    if (retried) await attempt([retried], folder);
  }

  async function attempt(subreddits: string[], folder: MailFolder): Promise<void> {
    try {
      await readFolder(engine, subreddits, folder, runningSince);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      for (const name of subreddits) {
        await (subreddits.length > 1 ? attempt([name], folder) : setAside(topicOf(name, folder), error));
      }
      return;
    }
    for (const name of subreddits) {
      retryAt.delete(topicOf(name, folder));
      await clearFault(engine, topicOf(name, folder));
    }
  }

  async function setAside(topic: string, refusal: Refusal): Promise<void> {
    retryAt.set(topic, clock.now() + RETRY_SECONDS);
    // The feeds tell of a closed subreddit.
    if (!(refusal instanceof SubredditClosed)) await reportFault(engine, topic, refusal);
  }

  return async (subreddits) => {
    const lesser = LESSER_FOLDERS[turn++ % LESSER_FOLDERS.length] ?? "all";
    try {
      await read(subreddits, "all");
    } finally {
      await read(subreddits, lesser);
    }
    if (lesser === "archived") await checkNeglected(engine, runningSince);
  };
}

function topicOf(subreddit: string, folder: MailFolder): string {
  return `read the modmail of r/${subreddit}${folder === "all" ? "" : ` in the folder ${folder}`}`;
}
