import type { Conversation } from "../../model/mail.js";
import type { MailRecord } from "../../model/mail-record.js";
import { publicMessages } from "../../modmail/conversation.js";
import { mailCard } from "../../notify/mail-card.js";
import { closingCard, threadCards } from "../../notify/mail-thread.js";
import type { Engine } from "../engine.js";
import { confirmReplies } from "./audit.js";
import { saveRecord } from "./records.js";
import { viewOf } from "./view.js";

export interface Reading {
  conversation: Conversation;
  /** When Reddit was asked for it. */
  readAt: number;
}

/**
 * Brings a conversation's card, thread and record up to date. The caller holds its lock.
 * One that has no card gets one if a user is waiting in it, or wrote in it from `since` on.
 */
export async function redraw(
  engine: Engine,
  { conversation, readAt }: Reading,
  record: MailRecord,
  since: number = Infinity,
): Promise<void> {
  const { store } = engine;
  const { id, subject, participant, updatedAt, messageCount } = conversation;
  const archived = conversation.state === "archived";
  const read = {
    ...record,
    updatedAt,
    messageCount,
    archived,
    readAt,
    replies: await confirmReplies(engine, conversation, record),
    archiver: archived ? record.archiver : undefined,
  };
  const messages = publicMessages(conversation);
  const isWaiting = !archived && messages.at(-1)?.fromUser === true;
  const hasNews = messages
    .slice(record.shown ?? 0)
    .some(({ fromUser, at }) => fromUser && (record.shown !== null || at >= since));
  if (record.shown === null && !isWaiting && !hasNews) return saveRecord(engine, read);

  const view = await viewOf(engine, conversation, read);
  const card = mailCard(view);
  const thread = threadCards(view, record.shown ?? 0);
  const hasThread = record.hasThread || thread.length > 0;
  if (archived && hasThread && (!record.archived || thread.length > 0)) thread.push(closingCard(view, readAt));

  // The outbox forgets a card in the end. Putting it again posts a new one, which only a user's word is worth.
  if (isWaiting || hasNews || (await store.outbox.get(card.key))) {
    await store.outbox.put(card);
    for (const each of thread) if (!(await store.outbox.get(each.key))) await store.outbox.put(each);
  }
  await store.mailHeadings.put(id, { subject, participant });
  await saveRecord(engine, { ...read, shown: messages.length, hasThread, waiting: view.waiting });
}
