import type { Limit } from "../actions/run-step.js";
import type { Case } from "../model/case.js";
import type { Host } from "../model/host.js";
import { counted } from "../model/text.js";
import { moment, shownInline } from "../notify/escape.js";
import { holdCard, holdId } from "../notify/hold-card.js";
import { saveCase } from "./records.js";

const MOST_HELD = 100_000;

/** Stores a case as held, and shows it on the subreddit's one card for held work. Only a new card pings. */
export function announceHold(host: Host, record: Case, limit: Limit): Promise<void> {
  const { store, clock } = host;
  const { subreddit } = record.subject;
  return host.exclusive(lockOf(subreddit), async () => {
    const hold = (await store.holds.get(subreddit)) ?? { ...limit, at: clock.now() };
    await store.holds.put(subreddit, hold);
    // The card goes first: after a crash in between, the case is still open and comes here again.
    await store.outbox.put(holdCard(subreddit, hold, [...(await heldCases(host, subreddit)), record]));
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
  return host.exclusive(lockOf(subreddit), async () => {
    const hold = await store.holds.get(subreddit);
    if (!hold || holdId(hold) !== id) return null;
    const at = clock.now();
    const held = await heldCases(host, subreddit);
    const ending = `${shownInline(by)} ${release ? "released" : "discarded"} the actions on ${counted(held.length, "item")} ${moment(at)}.`;
    const card = holdCard(held[0]?.subject.subreddit ?? subreddit, hold, held, ending);
    for (const record of held) {
      const decision = release ? { released: { by, at } } : { abandoned: `${by} discarded it while it was held` };
      await store.cases.save({ ...record, ...decision, status: "open", dueAt: at });
    }
    await store.outbox.put(card);
    await store.holds.delete(subreddit);
    return held.length;
  });
}

/** Oldest first. */
export async function heldCases({ store }: Host, subreddit: string): Promise<Case[]> {
  return (await store.cases.find({ subreddit, status: "held", limit: MOST_HELD })).reverse();
}

function lockOf(subreddit: string): string {
  return `hold:${subreddit.toLowerCase()}`;
}
