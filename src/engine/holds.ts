import type { Limit } from "../actions/run-step.js";
import type { Case } from "../model/case.js";
import type { Host } from "../model/host.js";
import { counted } from "../model/text.js";
import { moment, shownInline } from "../notify/escape.js";
import { holdCard, holdId, MOST_COUNTED } from "../notify/hold-card.js";
import { saveCase } from "./records.js";

/** Stores a case as held, and shows it on the subreddit's one card for held work. Only a new card pings. */
export function announceHold(host: Host, record: Case, limit: Limit): Promise<void> {
  const { store, clock } = host;
  const { subreddit } = record.subject;
  return host.exclusive(lockOf(subreddit), async () => {
    const hold = (await store.holds.get(subreddit)) ?? { ...limit, at: clock.now() };
    await store.holds.put(subreddit, hold);
    // The card goes first: after a crash in between, the case is still open and comes here again.
    await store.outbox.put(holdCard(subreddit, hold, [...(await heldCases(host, subreddit, MOST_COUNTED)), record]));
    await saveCase(host, record);
  });
}

/** Gives how many items were held, or null if that hold has been settled already. */
export function settleHold(
  host: Host,
  subreddit: string,
  id: string,
  by: string,
  release: boolean,
): Promise<number | null> {
  const { store, clock } = host;
  return host.exclusive(`settle:${lockOf(subreddit)}`, async () => {
    const hold = await store.holds.get(subreddit);
    if (!hold || holdId(hold) !== id) return null;
    const at = clock.now();
    const decision = release ? { released: { by, at } } : { abandoned: `${by} discarded it while it was held` };
    const settled: Case[] = [];

    const closeIfEmpty = async (): Promise<boolean> => {
      if ((await heldCases(host, subreddit, 1)).length > 0) return false;
      const ending = `${shownInline(by)} ${release ? "released" : "discarded"} the actions on ${counted(settled.length, "item")} ${moment(at)}.`;
      await store.outbox.put(holdCard(settled[0]?.subject.subreddit ?? subreddit, hold, settled, ending));
      await store.holds.delete(subreddit);
      return true;
    };
    // Whoever announces a hold has an item's lock already, so no item's lock is taken under the hold's.
    do {
      for (const { id: caseId, subject } of await heldCases(host, subreddit, Infinity)) {
        await clock.sleep(0);
        await host.exclusive(`item:${subject.id}`, async () => {
          const record = await store.cases.get(caseId);
          if (record?.status !== "held") return;
          await store.cases.save({ ...record, ...decision, status: "open", dueAt: at });
          settled.push(record);
        });
      }
    } while (!(await host.exclusive(lockOf(subreddit), closeIfEmpty)));
    return settled.length;
  });
}

/** Brings the card up to date after cases have left the hold in another way. */
export function refreshHold(host: Host, subreddit: string): Promise<void> {
  const { store } = host;
  return host.exclusive(lockOf(subreddit), async () => {
    const hold = await store.holds.get(subreddit);
    if (!hold) return;
    const held = await heldCases(host, subreddit, MOST_COUNTED + 1);
    const ending = held.length === 0 ? "The actions that were held have been called off." : undefined;
    await store.outbox.put(holdCard(subreddit, hold, held, ending));
    if (ending) await store.holds.delete(subreddit);
  });
}

/** The latest ones, oldest first. */
async function heldCases({ store }: Host, subreddit: string, limit: number): Promise<Case[]> {
  return (await store.cases.find({ subreddit, status: "held", limit })).reverse();
}

function lockOf(subreddit: string): string {
  return `hold:${subreddit.toLowerCase()}`;
}
