import type { Engine } from "../engine/engine.js";
import { isModerated, recordOf } from "../engine/mail/records.js";
import { archive, type Desk, refresh } from "../engine/mail/replies.js";
import { answersOf } from "../engine/mail/suggestions.js";
import type { ModmailAnswer } from "../model/config.js";
import { messageOf } from "../model/errors.js";
import { conversationUrl } from "../model/mail.js";
import { answerKey } from "../modmail/answers.js";
import { mailLock } from "../modmail/conversation.js";
import { link, shownInline } from "../notify/escape.js";
import { Mistake, type Reply, type Request } from "./command.js";

/** Reads a conversation, does a person's work on it while nobody else can, and then redraws its card. */
export function atDesk(
  request: Request,
  engine: Engine,
  id: string,
  work: (desk: Desk) => Promise<Reply>,
): Promise<Reply> {
  return engine.exclusive(mailLock(id), async () => {
    const readAt = engine.clock.now();
    const conversation = await engine.reddit("command").conversation(id);
    if (!isModerated(engine, conversation.subreddit)) {
      throw new Mistake("That conversation is in a subreddit that Modhelm does not moderate");
    }
    if (conversation.internal && request.actor.role !== "moderator") {
      throw new Mistake("That is a discussion among the moderators, so it needs the moderator role");
    }
    request.concerns({ subreddit: conversation.subreddit, itemId: id, user: conversation.participant ?? undefined });

    const record = await recordOf(engine, conversation);
    const { replies, archiver } = record;
    const desk = { engine, conversation, readAt, record, by: request.actor.name };
    const outcome = await work(desk).catch(async (error: unknown) => {
      if (error instanceof Mistake) await refresh(desk, false);
      throw error;
    });
    await refresh(desk, record.replies !== replies || record.archiver !== archiver);
    return outcome;
  });
}

/** The answer that a button's key stands for. */
export async function keyedAnswer(engine: Engine, subreddit: string, key: string): Promise<ModmailAnswer | undefined> {
  return (await answersOf(engine, subreddit)).find(({ name }) => answerKey(name) === key);
}

export async function onlyArchive(desk: Desk): Promise<string> {
  if (desk.conversation.state === "archived") return `${linkTo(desk)} is already archived.`;
  await archive(desk);
  return `Archived ${linkTo(desk)}.`;
}

/** Archives after something was sent, and says how both went. */
export function thenArchive(desk: Desk, sent: string): Promise<string> {
  return archive(desk).then(
    () => `${sent} Archived it.`,
    (error: unknown) => `${sent} It is not archived: ${shownInline(messageOf(error))}.`,
  );
}

export function linkTo({ conversation: { id, subject } }: Desk): string {
  return link(subject || id, conversationUrl(id));
}
