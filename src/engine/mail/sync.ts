import { mailLock, publicMessages } from "../../modmail/conversation.js";
import { carryOut } from "../carry-out.js";
import type { Engine } from "../engine.js";
import { planAnswer } from "./automatic.js";
import { redraw } from "./cards.js";
import { isModerated, recordOf } from "./records.js";
import { readSender } from "./sender.js";

export interface Moments {
  /** When the bot began to follow modmail. Older mail gets a card only if it still waits for an answer. */
  followingSince?: number;
  /** When the bot was last started. Older mail gets no automatic answer. */
  runningSince?: number;
}

/**
 * Reads a conversation and does all that follows from it: its card, its thread and any automatic answer.
 * It is safe to call at any time, and any number of times.
 */
export async function syncConversation(engine: Engine, id: string, moments: Moments = {}): Promise<void> {
  const { followingSince = 0, runningSince = 0 } = moments;
  const readAt = engine.clock.now();
  // Reddit is read before the lock is taken, so that a volunteer's click never waits behind a poll.
  const conversation = await engine.reddit("poll").conversation(id);
  if (!isModerated(engine, conversation.subreddit)) return;
  const { shown, messageCount } = await recordOf(engine, conversation);
  const hasNews = publicMessages(conversation)
    .slice(shown ?? 0)
    .some(({ fromUser }) => fromUser);
  if (hasNews && conversation.state !== "archived") await readSender(engine, conversation);

  const planned = messageCount === 0 ? await planAnswer(engine, conversation, runningSince) : null;
  await engine.exclusive(mailLock(id), async () => {
    const record = await recordOf(engine, conversation);
    // Someone may have replied or archived it from Discord in the meantime.
    if (record.readAt <= readAt || record.readAt > engine.clock.now()) {
      await redraw(engine, { conversation, readAt }, record, followingSince);
    }
  });
  if (!planned) return;
  await carryOut(engine, planned);
  await syncConversation(engine, id, moments);
}
