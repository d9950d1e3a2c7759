import type { Occasion } from "../model/case.js";
import type { Poll } from "../model/config.js";
import { type Item, sameName } from "../model/item.js";
import type { PollListing } from "../model/verdict.js";
import { isDryRun, killSwitch, suspension } from "./controls.js";
import type { Engine } from "./engine.js";
import { erase } from "./erase.js";
import { reportsSeen } from "./reports.js";

/** A subreddit with no checks is still watched, so that a first config can be tried on what it has seen. */
const WATCHING: Poll[] = [{ listing: "newSub", delay: 0 }];

export const ARRIVALS: Record<Item["kind"], PollListing[]> = {
  submission: ["newSub", "unmoderated"],
  comment: ["newComm"],
};

/** What the bot follows in a subreddit. Nothing, while the subreddit is suspended. */
export async function pollsOf(engine: Engine, subreddit: string): Promise<Poll[]> {
  if (await suspension(engine, subreddit)) return [];
  const polling = (await engine.configs.get(subreddit))?.config.options.polling ?? [];
  return polling.length > 0 ? polling : WATCHING;
}

/** The listing by which the config takes in a new item of that kind, if it does. */
export async function arrivalOf(
  engine: Engine,
  { subreddit, kind }: Pick<Item, "subreddit" | "kind">,
): Promise<PollListing | undefined> {
  return (await pollsOf(engine, subreddit)).find(({ listing }) => ARRIVALS[kind].includes(listing))?.listing;
}

/** The inbox forgets an id after a month, and an item may sit in the mod queue for longer. Call it once a day. */
export async function renewQueued({ store: { inbox } }: Engine, known: Item[]): Promise<void> {
  for (const item of known) {
    if ((await inbox.waitingFor(item.id)).length === 0) await inbox.dismiss([occasionId(item, "modqueue")]);
  }
}

/** An item arrives once, whichever listing shows it. It enters the mod queue anew after each approval. */
export function occasionId(item: Item, listing: PollListing): string {
  return listing === "modqueue" ? `${item.id}:queue:${item.approvedAt ?? 0}` : item.id;
}

/** Stores items that have come in, and queues those that are new for judging. */
export async function receive(
  engine: Engine,
  items: Item[],
  listing: PollListing,
  readAt: number,
): Promise<Occasion[]> {
  const { store } = engine;
  if (items.length === 0) return [];
  const me = await engine.reddit("poll").me();
  const { skipBefore } = await killSwitch(engine);
  await store.sightings.record(items, readAt);

  const occasions: Occasion[] = [];
  const ignored: string[] = [];
  for (const item of items.toSorted((a, b) => a.createdAt - b.createdAt)) {
    const id = occasionId(item, listing);
    const poll = (await pollsOf(engine, item.subreddit)).find((each) => each.listing === listing);
    const isOwn = [me, `${item.subreddit}-ModTeam`].some((name) => sameName(name, item.author));
    if (listing === "modqueue" && isQueuedOnlyBy(me, item)) continue;
    if (!poll || isOwn || (listing !== "modqueue" && item.createdAt < Math.floor(skipBefore))) {
      ignored.push(id);
      continue;
    }
    await reportsSeen(engine, item);
    const { subreddit, author } = item;
    const dueAt = poll.delay > 0 ? Math.max(readAt, item.createdAt + poll.delay) : readAt;
    const dryRun = await isDryRun(engine, subreddit);
    occasions.push({ id, itemId: item.id, subreddit, author, source: `poll:${listing}`, dueAt, failures: 0, dryRun });
  }
  await store.inbox.dismiss(ignored);
  const added = await store.inbox.add(occasions);
  for (const occasion of added) await cancelDispatches(engine, occasion);
  return added;
}

/** Takes note of items that are not to be judged: the backlog at a first start, or ones that were met before. */
export async function observe(engine: Engine, items: Item[], readAt: number): Promise<void> {
  const live = items.filter(({ standing }) => standing !== "deleted");
  await engine.store.sightings.record(live, readAt);
  for (const item of items) {
    if (item.standing === "deleted" && !(await engine.store.sightings.get(item.id))?.deleted) await erase(engine, item);
  }
}

/** Drops the item's dispatches that asked to be dropped if it came in this way first. */
export async function cancelDispatches({ store }: Engine, { id, itemId, source }: Occasion): Promise<void> {
  const matches = (wanted: string): boolean => sameName(source, wanted) || source.startsWith(`${wanted}:`);
  const cancelled = (await store.inbox.waitingFor(itemId)).filter(
    (other) => other.id !== id && other.dispatch?.cancelOn.some(matches),
  );
  if (cancelled.length > 0) await store.inbox.dismiss(cancelled.map((other) => other.id));
}

function isQueuedOnlyBy(me: string, { standing, reports }: Item): boolean {
  return standing === "live" && reports.length > 0 && reports.every(({ moderator }) => sameName(moderator, me));
}
