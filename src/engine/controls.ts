import type { Policy } from "../actions/attempt.js";
import { mayRead } from "../bot-rules/index.js";
import type { Host } from "../model/host.js";
import { sameName } from "../model/item.js";
import type { KillSwitch } from "../model/shelves.js";
import { currentBotRules, storedBotRules } from "./bot-rules-pages.js";
import type { Engine } from "./engine.js";
import { clearFault } from "./notify.js";
import { JUDGING } from "./retries.js";

const SWITCH = "all";
const EVERYTHING = 1_000_000;

export async function killSwitch({ store }: Pick<Host, "store">): Promise<KillSwitch> {
  return (await store.killSwitch.get(SWITCH)) ?? { engaged: null, skipBefore: 0, resumedAt: 0 };
}

/** Gives whoever had engaged it already, if anyone. */
export async function kill(host: Host, by: string, reason: string | undefined): Promise<KillSwitch["engaged"]> {
  // The traffic stops first, so that it stops even if the disk is full.
  host.setHalted?.(true);
  return host.exclusive("kill", async () => {
    const state = await killSwitch(host);
    const engaged = state.engaged ?? { by, at: host.clock.now(), reason };
    await host.store.killSwitch.put(SWITCH, { ...state, engaged });
    host.setHalted?.(true);
    return state.engaged;
  });
}

/** Gives false if the bot was running. Cases that were under way learn of it when they are next tried. */
export function resume(host: Host, backlog: boolean): Promise<boolean> {
  const { store, clock } = host;
  return host.exclusive("kill", async () => {
    const { engaged, skipBefore } = await killSwitch(host);
    const now = clock.now();
    if (engaged && !backlog) {
      // The items that it was about are dropped here, so their judging cannot end it.
      await clearFault(host, JUDGING);
      await dismissWaiting(host, now);
    }
    if (engaged) {
      await store.killSwitch.put(SWITCH, { engaged: null, skipBefore: backlog ? skipBefore : now, resumedAt: now });
    }
    host.setHalted?.(false);
    return engaged !== null;
  });
}

/** Leaves alone all that came before now, as a resume without the backlog does, and keeps the switch as it is. */
export async function skipToNow(host: Pick<Host, "store" | "clock">): Promise<void> {
  const now = host.clock.now();
  await dismissWaiting(host, now);
  await host.store.killSwitch.put(SWITCH, { ...(await killSwitch(host)), skipBefore: now, resumedAt: now });
}

/** A dispatch that is not yet due stays. */
async function dismissWaiting({ store }: Pick<Host, "store">, now: number): Promise<void> {
  const waiting = await store.inbox.due(Number.MAX_SAFE_INTEGER, EVERYTHING);
  await store.inbox.dismiss(waiting.filter((each) => !each.dispatch || each.dueAt <= now).map(({ id }) => id));
}

export async function isDryRun({ store, settings }: Host, subreddit: string): Promise<boolean> {
  return (await store.modes.get(subreddit)) ?? settings.dryRun;
}

/** Why the bot leaves a subreddit alone, or null. */
export async function suspension(engine: Engine, subreddit: string): Promise<string | null> {
  if (!engine.settings.subreddits.some((name) => sameName(name, subreddit))) {
    return "the subreddit is no longer one that the bot moderates";
  }
  if ((await engine.configs.get(subreddit))?.config.options.enabled === false) {
    return "the subreddit's config says enabled: false";
  }
  return mayRead(await storedBotRules(engine, subreddit)) ? null : "the subreddit's bot-rules forbid bots to read";
}

export function policyOf(engine: Engine): Policy {
  return {
    isKilled: async () => (await killSwitch(engine)).engaged !== null,
    isDry: (subreddit) => isDryRun(engine, subreddit),
    suspension: (subreddit) => suspension(engine, subreddit),
    limits: async (subreddit) => (await engine.configs.get(subreddit))?.config.options.limits ?? null,
    botRules: (subreddit) => currentBotRules(engine, subreddit),
  };
}
