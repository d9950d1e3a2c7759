import { BOT_ACTOR } from "../../model/audit.js";
import { digest } from "../../model/digest.js";
import { sameName } from "../../model/item.js";
import type { Conversation } from "../../model/mail.js";
import type { MailRecord, Waiting } from "../../model/mail-record.js";
import { isMarkedAutomatic, replyText } from "../../modmail/answers.js";
import { publicMessages, questionIn, textDigest, unanswered } from "../../modmail/conversation.js";
import type { MailView, ShownMessage } from "../../notify/mail-view.js";
import type { Engine } from "../engine.js";
import { senderItems } from "./sender.js";
import { answersOf, match } from "./suggestions.js";

const CLOSEST = 3;

/** Never calls Reddit. */
export async function viewOf(engine: Engine, conversation: Conversation, record: MailRecord): Promise<MailView> {
  const waiting = await waitingIn(engine, conversation, record);
  const answer = (await answersOf(engine, conversation.subreddit)).find(({ name }) => name === waiting?.recommended);
  const { archivedBy } = conversation;
  const isOurs =
    record.archiver !== undefined && sameName(record.archiver.account, archivedBy ?? record.archiver.account);
  return {
    ...conversation,
    messages: shownMessages(conversation, record),
    archivedBy: isOurs ? record.archiver?.by : archivedBy && `u/${archivedBy}`,
    waiting,
    recommendedText: answer ? replyText(answer, conversation) : null,
    items: await senderItems(engine, conversation),
  };
}

export function shownMessages(conversation: Conversation, { replies }: MailRecord): ShownMessage[] {
  return publicMessages(conversation).map(({ id, author, body, at, fromUser }, index) => {
    const text = textDigest(body);
    const sender = isMarkedAutomatic(body)
      ? `${BOT_ACTOR}, automatically`
      : replies.findLast((reply) => reply.text === text && reply.after <= index)?.by;
    return { id, body, at, fromUser, by: (!fromUser && sender) || `u/${author ?? "[deleted]"}` };
  });
}

/** The recommendation stays as it is until the user writes again or the config's answers change. */
async function waitingIn(engine: Engine, conversation: Conversation, { waiting }: MailRecord): Promise<Waiting | null> {
  const messages = publicMessages(conversation);
  const [asked] = unanswered(messages);
  const question = questionIn(conversation);
  if (!asked || !question || conversation.state === "archived") return null;

  const basis = digest([messages.length, await answersOf(engine, conversation.subreddit)]);
  if (waiting?.basis === basis) return waiting;
  const { ranked, suggested } = await match(engine, conversation.subreddit, question);
  return {
    since: asked.at,
    // A card may be redrawn just as someone reaches for Send, so Send keeps pointing out what came later.
    seen: waiting?.since === asked.at ? waiting.seen : messages.length,
    closest: ranked.slice(0, CLOSEST).map(({ name }) => name),
    recommended: suggested,
    basis,
  };
}
