import { checkBacklog } from "../engine/backlog.js";
import { refreshBotRules } from "../engine/bot-rules-pages.js";
import type { Engine } from "../engine/engine.js";
import { mailPoller } from "../engine/mail/poller.js";
import { sweepDeleted } from "../engine/sweep.js";
import { MINUTE } from "../model/clock.js";
import { digest } from "../model/digest.js";
import { messageOf } from "../model/errors.js";
import type { RedditApi } from "../reddit/index.js";
import { filteredFeed, modLogFeed, queueFeed } from "./feeds.js";

/** Work that is done once in six polls, and never while the bot is halted. */
export interface Chore {
  /** Finishes the sentence "Modhelm cannot ...". */
  topic: string;
  /** It is given the subreddits whose config has been looked for. */
  run(subreddits: string[]): Promise<unknown>;
}

const SWEEP_EVERY = 15 * MINUTE;

export function createChores(engine: Engine, reddit: RedditApi): Chore[] {
  const [modLog, filtered, queue] = [
    modLogFeed(engine, reddit),
    filteredFeed(engine, reddit),
    queueFeed(engine, reddit),
  ];
  return [
    { topic: "read the mod log", run: (subreddits) => modLog(subreddits, true) },
    { topic: "look for filtered items", run: (subreddits) => filtered(subreddits, true) },
    { topic: "read the mod queue", run: (subreddits) => queue(subreddits, true) },
    { topic: "read modmail", run: mailPoller(engine) },
    { topic: "read the wiki", run: rereadPages(engine) },
    { topic: "load the local rules", run: watchFiles(engine) },
    { topic: "look for deleted content", run: sweepNowAndThen(engine) },
    { topic: "keep up with new items", run: () => checkBacklog(engine) },
  ];
}

/** The mod log tells of wiki edits at once. In case it does not, one page is read each time, in rotation. */
function rereadPages(engine: Engine): Chore["run"] {
  const reads = engine.settings.subreddits.flatMap((subreddit) => [
    () => engine.configs.refresh(subreddit, "poll"),
    () => refreshBotRules(engine, subreddit, "poll"),
  ]);
  let turn = 0;
  return async () => reads[turn++ % reads.length]?.();
}

function watchFiles(engine: Engine): Chore["run"] {
  const seen = new Map<string, string>();
  return async (subreddits) => {
    if (!engine.localConfig && !engine.ruleFiles) return;
    for (const subreddit of subreddits) {
      const files = digest(await Promise.all([engine.localConfig?.(), engine.ruleFiles?.(subreddit)]).catch(messageOf));
      if (seen.get(subreddit) !== files) await engine.configs.refresh(subreddit, "judge");
      seen.set(subreddit, files);
    }
  };
}

function sweepNowAndThen(engine: Engine): Chore["run"] {
  const { clock } = engine;
  let sweptAt = clock.now();
  return async () => {
    const now = clock.now();
    if (now - sweptAt < SWEEP_EVERY) return;
    await sweepDeleted(engine);
    sweptAt = now;
  };
}
