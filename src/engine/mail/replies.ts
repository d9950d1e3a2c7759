import type { ModmailAnswer } from "../../model/config.js";
import { messageOf } from "../../model/errors.js";
import type { MailRecord } from "../../model/mail-record.js";
import { keepsGist, replyText } from "../../modmail/answers.js";
import { publicMessages, questionIn, textDigest } from "../../modmail/conversation.js";
import type { ShownMessage } from "../../notify/mail-view.js";
import type { Engine } from "../engine.js";
import { auditMail } from "./audit.js";
import { type Reading, redraw } from "./cards.js";
import { saveRecord } from "./records.js";
import { sendOnce } from "./send-once.js";
import { learnFrom } from "./suggestions.js";
import { shownMessages } from "./view.js";

/** A conversation that a person is working on, read while its lock is held. */
export interface Desk extends Reading {
  engine: Engine;
  record: MailRecord;
  by: string;
}

/** What has happened since a person last saw a conversation. */
export interface News {
  /** Who has answered, if that is the last word. */
  answeredBy: string | null;
  messages: ShownMessage[];
  /** How many public messages there are now. */
  count: number;
}

export function newsSince({ conversation, record }: Desk, seen: number): News | null {
  const all = shownMessages(conversation, record);
  const messages = all.slice(seen);
  const last = messages.at(-1);
  // Reddit may not yet show a reply that it has taken.
  const unlisted = record.replies.findLast(({ landed, after }) => landed && after >= all.length);
  const answeredBy = unlisted?.by ?? (last && !last.fromUser ? last.by : null);
  return last || unlisted ? { answeredBy, messages, count: all.length } : null;
}

/** Replies as the subreddit. `answer` is the saved answer that the text began as. */
export async function reply(desk: Desk, text: string, answer: ModmailAnswer | undefined): Promise<void> {
  const { engine, conversation, record, by } = desk;
  const { id, subreddit } = conversation;
  const sending = { by, text: textDigest(text), after: publicMessages(conversation).length };
  const earlier = record.replies;
  await saveRecord(engine, { ...record, replies: [...earlier, sending] });
  await sendOnce(engine, conversation, text, false);
  record.replies = [...earlier, { ...sending, landed: true }];

  await afterwards(desk, async () => {
    const sent = answer && keepsGist(replyText(answer, conversation), text) ? answer.name : null;
    await auditMail(engine, conversation, by, "reply", sent === null ? text : `Answer “${sent}”: ${text}`);
    await saveRecord(engine, record);
    const question = questionIn(conversation);
    const recommended = record.waiting?.recommended ?? null;
    if (question) await learnFrom(engine, subreddit, { id: `${id}:${sending.after}`, question, recommended, sent });
  });
}

/** It is signed, because Reddit shows the bot's account as its author. */
export async function leaveNote(desk: Desk, text: string): Promise<void> {
  const { engine, conversation, by } = desk;
  await sendOnce(engine, conversation, `${text}\n\n(${by.replace(/[\\*_~`^[\]<>]/g, "\\$&")}, from Discord)`, true);
  await afterwards(desk, () => auditMail(engine, conversation, by, "note", text));
}

export async function archive(desk: Desk): Promise<void> {
  const { engine, conversation, record, by } = desk;
  const reddit = engine.reddit("command");
  const account = await reddit.me();
  await reddit.archiveConversation(record.id);
  record.archiver = { by, account };
  await afterwards(desk, async () => {
    await saveRecord(engine, record);
    await auditMail(engine, conversation, by, "archive");
  });
}

/** Shows the conversation as it is after a person's work. If that fails, the next poll does it. */
export function refresh(desk: Desk, hasChanged: boolean): Promise<void> {
  const { engine, record } = desk;
  return afterwards(desk, async () => {
    const readAt = engine.clock.now();
    const conversation = hasChanged ? await engine.reddit("command").conversation(record.id) : desk.conversation;
    // Whether a conversation gets a card is for the poll to say.
    if (record.shown !== null) await redraw(engine, { conversation, readAt }, record);
  });
}

/** Once Reddit has taken something, no later trouble may tell the person that it failed: they would send it again. */
async function afterwards({ engine, record }: Desk, work: () => Promise<void>): Promise<void> {
  await work().catch((error: unknown) => engine.log.warn(`Could not update modmail ${record.id}: ${messageOf(error)}`));
}
