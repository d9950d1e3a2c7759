import { MINUTE } from "../model/clock.js";
import { PassingFailure } from "../model/errors.js";
import type { Host } from "../model/host.js";

const LONGEST_WAIT = 5 * MINUTE;

/** Throws while items wait for too long, so that a host can report it as a fault. */
export async function checkBacklog({ store, clock }: Host): Promise<void> {
  const [late] = await store.inbox.due(clock.now() - LONGEST_WAIT, 1);
  if (!late) return;
  const waiting = await store.inbox.backlog(late.subreddit, clock.now());
  throw new PassingFailure(
    `${waiting} items of r/${late.subreddit} wait to be judged, some for over ${LONGEST_WAIT / MINUTE} minutes. ` +
      "They come in faster than Reddit's budget allows; rules that need fewer histories would help",
  );
}
