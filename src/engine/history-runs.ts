import type { Item } from "../model/item.js";
import type { Page } from "../model/reddit.js";
import type { HistoryRun } from "../model/shelves.js";

/** Reddit's listings end at about 1,000 items, whether or not the author has more. */
const REDDIT_CAP = 1000;
const NEAR_CAP = 950;

export function newRun({ items, after }: Page<Item>, at: number): HistoryRun {
  return { items: newestFirst(items), after, toppedUpAt: at, startedAt: at };
}

/** Puts a fresh first page on top. If that leaves a gap, or holds everything, it starts a new run. */
export function toppedUp(run: HistoryRun, page: Page<Item>, at: number): HistoryRun {
  const fresh = newRun(page, at);
  const known = new Set(run.items.map(({ id }) => id));
  const joins = fresh.items.some((item) => known.has(item.id) && !isPinned(item));
  if (page.after === null || !joins) return fresh;

  const items = below(fresh, run.items);
  if (items.length === fresh.items.length) return fresh;
  return {
    ...run,
    toppedUpAt: at,
    items: items.slice(0, REDDIT_CAP),
    after: items.length > REDDIT_CAP ? null : run.after,
  };
}

export function deepened(run: HistoryRun, page: Page<Item>): HistoryRun {
  return {
    ...run,
    items: newestFirst([...page.items, ...run.items]),
    after: page.after === run.after ? null : page.after,
  };
}

/** The moment back to which the run has no gaps. Pinned posts lead a profile whatever their age, so they do not count. */
export function reachOf(run: HistoryRun): number {
  if (isComplete(run)) return -Infinity;
  return run.items.findLast((item) => !isPinned(item))?.createdAt ?? Infinity;
}

export function isComplete(run: HistoryRun): boolean {
  return run.after === null && run.items.length < NEAR_CAP;
}

/** A run's items, then those of an earlier reading that lie beyond its reach. Within it, a missing item was deleted. */
export function below(run: HistoryRun, earlier: Item[]): Item[] {
  const reach = reachOf(run);
  return newestFirst([...run.items, ...earlier.filter(({ createdAt }) => createdAt <= reach)]);
}

/** Of several readings of one item, the first is kept. Within one second, Reddit's ids give the order. */
export function newestFirst(items: Item[]): Item[] {
  const unique = new Map<string, Item>();
  for (const item of items) if (!unique.has(item.id)) unique.set(item.id, item);
  const serial = ({ id }: Item): number => Number.parseInt(id.slice(3), 36) || 0;
  return [...unique.values()].sort((a, b) => b.createdAt - a.createdAt || serial(b) - serial(a));
}

function isPinned(item: Item): boolean {
  return item.kind === "submission" && item.pinned === true;
}
