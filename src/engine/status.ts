import { checkNames } from "../config/describe.js";
import type { Status, SubredditStatus } from "../notify/status-reply.js";
import { isDryRun, killSwitch, suspension } from "./controls.js";
import type { Engine } from "./engine.js";

/** Counting stops here, so that asking stays cheap when things are at their worst. */
const MOST_COUNTED = 1000;

/** How things stand, from the store alone: it answers while Reddit is down. */
export async function statusOf(engine: Engine, subreddits: string[] = engine.settings.subreddits): Promise<Status> {
  return {
    halted: (await killSwitch(engine)).engaged,
    budget: engine.budget?.(),
    faults: (await engine.store.faults.entries()).map(([, fault]) => fault),
    subreddits: await Promise.all(subreddits.map((subreddit) => subredditStatus(engine, subreddit))),
  };
}

async function subredditStatus(engine: Engine, subreddit: string): Promise<SubredditStatus> {
  const { store, clock } = engine;
  const live = await engine.configs.get(subreddit);
  const state = await store.configs.get(subreddit);
  const casesThatAre = async (status: "open" | "held"): Promise<number> =>
    (await store.cases.find({ subreddit, status, limit: MOST_COUNTED })).length;
  return {
    subreddit,
    dryRun: await isDryRun(engine, subreddit),
    hasDryRunKeys: (live?.config.options.dryRunKeys.length ?? 0) > 0,
    suspended: await suspension(engine, subreddit),
    config: live && { revision: live.revision, checks: checkNames(live.config).length },
    configTrouble: state?.trouble ?? null,
    lastPoll: engine.lastPoll?.(subreddit) ?? null,
    backlog: await store.inbox.backlog(subreddit, clock.now()),
    unfinished: await casesThatAre("open"),
    held: await casesThatAre("held"),
    hold: await store.holds.get(subreddit),
    countedUpTo: MOST_COUNTED,
  };
}
