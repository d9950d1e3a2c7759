import type { StoredCard } from "../model/card.js";
import type { Chat, Place } from "../model/chat.js";
import { MINUTE } from "../model/clock.js";
import { messageOf, PassingFailure, Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { StorageFailure } from "../model/store.js";

/** How long a thread may keep failing while the cards behind it wait. */
const PATIENCE = 2 * MINUTE;

/**
 * Shows a card in its thread. Gives false if it belongs in the channel itself, as it also does when the thread is
 * deleted, locked or not allowed: a message in the wrong place is better than one that is lost or holds up the rest.
 */
export async function showInThread(
  { store, clock, log }: Host,
  chat: Chat,
  { key, channel, thread, batch }: StoredCard,
  showAt: (place: Place) => Promise<void>,
): Promise<boolean> {
  const parentId = thread && (await store.outbox.get(thread.of))?.messageId;
  if (!thread || !parentId) return false;

  try {
    const known = await store.threads.get(parentId);
    const threadId = known ?? (await chat.thread(channel, parentId, thread.name));
    if (!known) await store.threads.put(parentId, threadId);
    await showAt({ channel, threadId });
    if (thread.closes) {
      await chat.archiveThread(threadId).catch((error: unknown) => log.warn(`${key}: ${messageOf(error)}`));
    }
    return true;
  } catch (error) {
    if (error instanceof StorageFailure) throw error;
    const hasLasted = batch !== null && clock.now() - batch.triedAt > PATIENCE;
    if (!(error instanceof Refusal || (error instanceof PassingFailure && (error.needsPerson || hasLasted))))
      throw error;
    log.warn(`The thread for ${key} cannot be used: ${error.message}`);
    if (error instanceof Refusal && error.code === "NOT_FOUND") await store.threads.delete(parentId);
    return thread.closes ?? false;
  }
}
