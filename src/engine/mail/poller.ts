import { HOUR } from "../../model/clock.js";
import { Refusal, SubredditClosed } from "../../model/errors.js";
import type { MailFolder } from "../../model/mail.js";
import type { Engine } from "../engine.js";
import { clearFault, reportFault } from "../notify.js";
import { checkNeglected, readFolder } from "./folder.js";

/** Reddit does not say which of these `all` includes. */
const LESSER_FOLDERS: MailFolder[] = ["appeals", "join_requests", "archived", "notifications", "filtered"];
/** How long a subreddit whose modmail is refused is left out. */
const BARRED_FOR = HOUR / 4;

/** Gives the chore that follows modmail. While there is no news it makes two calls: the main folder and a lesser one. */
export function mailPoller(
  engine: Engine,
  runningSince: number = engine.clock.now(),
  firstTurn: number = 0,
): (subreddits: string[]) => Promise<void> {
  const { clock } = engine;
  const barredUntil = new Map<string, number>();
  let turn = firstTurn;

  async function read(wanted: string[], folder: MailFolder): Promise<void> {
    const subreddits = wanted.filter((name) => (barredUntil.get(name) ?? 0) <= clock.now());
    if (subreddits.length === 0) return;
    try {
      await readFolder(engine, subreddits, folder, runningSince);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // One subreddit where the bot lacks the permission spoils the call for all of them.
      for (const name of subreddits) await readAlone(name, folder);
      return;
    }
    for (const name of subreddits) await clearFault(engine, topicOf(name, folder));
  }

  async function readAlone(subreddit: string, folder: MailFolder): Promise<void> {
    try {
      await readFolder(engine, [subreddit], folder, runningSince);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // The feeds tell of that.
      if (error instanceof SubredditClosed) return;
      if (folder === "all") barredUntil.set(subreddit, clock.now() + BARRED_FOR);
      await reportFault(engine, topicOf(subreddit, folder), error);
    }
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
