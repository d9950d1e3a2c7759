import { statsOf } from "../engine/stats.js";
import { DAY, HOUR } from "../model/clock.js";
import type { BudgetUse } from "../model/reddit.js";
import type { CheckStats } from "../notify/stats-reply.js";
import type { ItemCounts } from "../store/audit.js";
import type { Site } from "./site.js";

/** Each is so many whole hours or days in UTC, of which the last is still running. */
export const PERIODS = [
  { key: "day", name: "24 hours", step: HOUR, steps: 24 },
  { key: "week", name: "7 days", step: DAY, steps: 7 },
  { key: "month", name: "30 days", step: DAY, steps: 30 },
] as const;

export type Period = (typeof PERIODS)[number];

/** What the overview's charts show. */
export interface Activity {
  subreddit: string;
  period: Period;
  items: (ItemCounts & { at: number })[];
  checks: CheckStats[];
  /** The window that is running, if a call was made in it. */
  budget: BudgetUse | null;
  windows: readonly BudgetUse[];
}

export async function activityOf(site: Site, subreddit: string, period: Period): Promise<Activity> {
  const { engine, store, budgets } = site;
  const { step, steps } = period;
  const since = (Math.floor(engine.clock.now() / step) - steps + 1) * step;
  const items: Activity["items"] = [];
  for (let at = since; items.length < steps; at += step) {
    // Moderation gets its turn between two counts.
    await engine.clock.sleep(0);
    items.push({ at, ...(await store.countItems(subreddit, at, at + step)) });
  }
  const { checks } = await statsOf(engine, subreddit, since);
  return { subreddit, period, items, checks, budget: engine.budget?.() ?? null, windows: budgets.windows() };
}
