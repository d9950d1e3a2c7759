import { checkBacklog } from "../../../src/engine/backlog.js";
import { suspension } from "../../../src/engine/controls.js";
import { occasionId, pollsOf, renewQueued } from "../../../src/engine/intake.js";
import { mailPoller } from "../../../src/engine/mail/poller.js";
import { READING_REDDIT } from "../../../src/engine/retries.js";
import { sweepDeleted } from "../../../src/engine/sweep.js";
import { DAY, MINUTE } from "../../../src/model/clock.js";
import type { Item } from "../../../src/model/item.js";
import { type App, attempt, SWEPT_AT } from "../app.js";
import { Events } from "./events.js";
import { installedAt, readPages } from "./prepare.js";

interface Chore {
  /** Finishes the sentence "Modhelm cannot ...". */
  topic: string;
  every: number;
  run: (app: App) => Promise<void>;
}

/** A younger item's trigger may still be on its way. */
const TRIGGER_WAIT = MINUTE;
const QUEUE = "modqueue";

/** Reddit promises no trigger, and has none for an archived conversation, a deleted account or the new wiki. */
const CHORES: Chore[] = [
  { topic: READING_REDDIT, every: MINUTE, run: sweepListings },
  { topic: "read the wiki", every: MINUTE, run: readPages },
  { topic: "read modmail", every: MINUTE, run: readModmail },
  { topic: "look for deleted content", every: 15 * MINUTE, run: (app) => sweepDeleted(app, 0.1) },
  { topic: "keep up with new items", every: MINUTE, run: checkBacklog },
];

export async function doChores(app: App): Promise<void> {
  const doIfDue = async ({ topic, every, run }: Chore): Promise<void> => {
    if (await app.db.claim(`chore:${topic}`, every - 1)) await attempt(app, topic, () => run(app));
  };
  await Promise.all(CHORES.map(doIfDue));
}

async function readModmail(app: App): Promise<void> {
  await mailPoller(app, await installedAt(app), await app.db.increment("mail-turn"))([app.subreddit]);
}

/** Finds the posts and the filtered comments whose trigger never came, and what has entered the mod queue. */
async function sweepListings(app: App): Promise<void> {
  const { store, clock, db, subreddit } = app;
  const now = clock.now();
  if (await suspension(app, subreddit)) return store.positions.put("swept", { since: now, mark: null });

  const reddit = app.reddit("poll");
  const [posts, queue] = await Promise.all([reddit.listing("new"), reddit.listing("modqueue")]);
  const since = (await store.positions.get("swept"))?.since ?? (await installedAt(app));
  const isMissed = ({ createdAt }: Item): boolean =>
    createdAt >= Math.max(Math.floor(since), now - app.settings.catchUp) && createdAt < now - TRIGGER_WAIT;
  const ids = [...posts, ...queue].filter(isMissed).map(({ id }) => id);
  const known = await store.inbox.known(ids);
  for (const id of ids.toReversed()) if (!known.has(id)) await new Events(db).add({ type: "arrived", id });
  await sweepQueue(app, queue);
  await db.put(SWEPT_AT, now, DAY);
}

async function sweepQueue(app: App, queue: Item[]): Promise<void> {
  const { store, db, clock } = app;
  if (!(await pollsOf(app, app.subreddit)).some(({ listing }) => listing === QUEUE))
    return store.positions.delete(QUEUE);

  const ids = queue.map((item) => occasionId(item, QUEUE));
  if (!(await store.positions.get(QUEUE))) {
    // What was in the queue before the config asked for it is left to the moderators.
    await store.inbox.dismiss(ids);
    return store.positions.put(QUEUE, { since: clock.now(), mark: null });
  }
  const known = await store.inbox.known(ids);
  const isKnown = (item: Item): boolean => known.has(occasionId(item, QUEUE));
  for (const item of queue) if (!isKnown(item)) await new Events(db).add({ type: "queued", id: item.id });
  if (await db.claim("chore:renew the mod queue", DAY)) await renewQueued(app, queue.filter(isKnown));
}
