import type { Occasion } from "../../../src/model/case.js";
import { sameName } from "../../../src/model/item.js";
import type { Inbox } from "../../../src/model/store.js";
import { Collection, type Scan, type Timeline } from "./collection.js";
import { type Database, NAMES_FOR } from "./database.js";

/** An id that has been dismissed has no occasion. */
type Entry = { waiting?: Occasion };

/** The indexes outlast any dispatch's delay. */
const WAITS_FOR = 12 * NAMES_FOR;

export function inboxIn(db: Database): Inbox {
  const entries = new Collection<Entry>(db, "occasion", NAMES_FOR);
  const queue = entries.index("due", WAITS_FOR);
  const ofItem = (itemId: string): Timeline => entries.index(`item:${itemId}`, WAITS_FOR);

  async function enqueue(occasion: Occasion): Promise<void> {
    const { id, itemId, dueAt } = occasion;
    await Promise.all([queue.add(id, dueAt), ofItem(itemId).add(id, dueAt)]);
    await entries.put(id, { waiting: occasion }, Math.max(dueAt - db.clock.now(), 0) + NAMES_FOR);
  }

  async function waitingIn(index: Timeline, until: number, limit?: number): Promise<Occasion[]> {
    const scan: Scan<Entry> = {
      belongs: ({ waiting }) => waiting !== undefined,
      where: ({ waiting }) => waiting !== undefined && waiting.dueAt <= until,
    };
    return (await entries.scan(index, { ...scan, range: { until }, limit })).flatMap(({ waiting }) => waiting ?? []);
  }

  return {
    async add(occasions) {
      const added: Occasion[] = [];
      for (const occasion of occasions) {
        await entries.change(occasion.id, async (known) => {
          if (known) return;
          await enqueue(occasion);
          added.push(occasion);
        });
      }
      return added;
    },
    async dismiss(ids) {
      const dismissOne = (id: string): Promise<void> =>
        entries.change(id, async (known) => {
          await entries.put(id, {});
          if (known?.waiting) await Promise.all([queue.remove(id), ofItem(known.waiting.itemId).remove(id)]);
        });
      await Promise.all(ids.map(dismissOne));
    },
    async known(ids) {
      const found = await entries.getMany(ids);
      return new Set(ids.filter((_, index) => found[index]));
    },
    due: (by, limit) => waitingIn(queue, by, limit),
    waitingFor: (itemId) => waitingIn(ofItem(itemId), Infinity),
    postpone: ({ id, dueAt, failures }) =>
      entries.change(id, async (known) => {
        if (known?.waiting) await enqueue({ ...known.waiting, dueAt, failures });
      }),
    backlog: async (subreddit, by) =>
      (await waitingIn(queue, by)).filter((each) => sameName(each.subreddit, subreddit)).length,
  };
}
