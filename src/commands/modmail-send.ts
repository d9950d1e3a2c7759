import type { Engine } from "../engine/engine.js";
import { type Desk, leaveNote, type News, newsSince, reply } from "../engine/mail/replies.js";
import type { Button, ChatMessage, Modal } from "../model/chat.js";
import { digest } from "../model/digest.js";
import { messageOf, PassingFailure, Refusal } from "../model/errors.js";
import { replyText } from "../modmail/answers.js";
import { shown, shownInline } from "../notify/escape.js";
import { type MailTarget, mailId, parseTarget } from "../notify/mail-buttons.js";
import { answerPreview } from "../notify/mail-card.js";
import { COLOURS } from "../notify/notices.js";
import { LONGEST_INPUT } from "../notify/wire.js";
import { defineControl, Mistake, type Reply } from "./command.js";
import { atDesk, keyedAnswer, linkTo, onlyArchive, thenArchive } from "./modmail-desk.js";

const MOST_QUOTED = 5;
const ANSWER_IS_GONE = "That answer is no longer in the config. The card now shows the current ones";
/** Stand in a form for the name and the subject once these have expired here. They are filled in on sending. */
const BLANKS = { participant: "{{author}}", subject: "{{subject}}" };

export const mailSend = defineControl({
  name: "mail-send",
  role: "triage",
  private: true,
  async handle(request, engine) {
    const target = parseTarget(request.argument);
    const typed = request.text("text") ?? (target.draft ? await engine.store.mailDrafts.get(target.draft) : undefined);
    if (typed === null) throw new Mistake("That reply has been sent already, or is too old to be kept");
    if (typed === undefined && "text" in request.options) {
      if (!target.archive) throw new Mistake("The reply is empty, so nothing was sent");
      return atDesk(request, engine, target.id, onlyArchive);
    }
    try {
      return await atDesk(request, engine, target.id, (desk) => send(desk, target, typed));
    } catch (error) {
      if (!typed || !(error instanceof PassingFailure || error instanceof Refusal)) throw error;
      const text = `That did not work. ${shown(messageOf(error), 1500)}. Your text is kept.`;
      return { text, buttons: [await retryButtons(engine, target, typed, "Send again")] };
    }
  },
});

export const mailEdit = defineControl({
  name: "mail-edit",
  role: "triage",
  private: true,
  modal: (request, engine) => replyForm(engine, parseTarget(request.argument)),
  async handle() {
    throw new Mistake("That text cannot be opened in a form, which holds 4,000 characters. Use Send or /modmail-reply");
  },
});

export const mailPreview = defineControl({
  name: "mail-preview",
  role: "triage",
  private: true,
  handle(request, engine) {
    const { id, seen, answer: key } = parseTarget(request.argument);
    return atDesk(request, engine, id, async ({ conversation }) => {
      const answer = await keyedAnswer(engine, conversation.subreddit, key);
      if (!answer) throw new Mistake(ANSWER_IS_GONE);
      return answerPreview(id, seen, answer.name, replyText(answer, conversation));
    });
  },
});

/** Null if its text is too long for a form. */
export async function replyForm(engine: Engine, target: MailTarget): Promise<Modal | null> {
  const { store } = engine;
  const heading = await store.mailHeadings.get(target.id);
  const subreddit = (await store.mail.get(target.id))?.subreddit ?? "";
  const answer = await keyedAnswer(engine, subreddit, target.answer);
  const draft = target.draft ? await store.mailDrafts.get(target.draft) : null;
  const value = draft ?? (answer && replyText(answer, { subreddit, ...(heading ?? BLANKS) }));
  if (value && value.length > LONGEST_INPUT) return null;
  return {
    id: mailId("mail-send", { ...target, draft: "" }),
    title: heading?.participant ? `Reply to u/${heading.participant}` : "Reply",
    inputs: [
      {
        id: "text",
        label: target.archive ? "Your reply, or nothing to only archive" : "Sent in the subreddit's name",
        value,
        optional: target.archive,
      },
    ],
  };
}

async function send(desk: Desk, target: MailTarget, typed: string | undefined): Promise<Reply> {
  const { engine, conversation } = desk;
  if (conversation.internal && typed !== undefined) {
    await leaveNote(desk, typed);
    return `Left a private note in ${linkTo(desk)}.`;
  }
  const news = newsSince(desk, target.seen);
  if (news) return heldBack(engine, { ...target, seen: news.count }, news, typed);

  const answer = await keyedAnswer(engine, conversation.subreddit, target.answer);
  const text = typed === undefined ? answer && replyText(answer, conversation) : filledIn(typed, conversation);
  if (text === undefined) throw new Mistake(ANSWER_IS_GONE);
  await reply(desk, text, answer);
  if (target.draft) await engine.store.mailDrafts.delete(target.draft);
  const sent = `Sent ${answer && typed === undefined ? `“${shownInline(answer.name)}”` : "your reply"} in ${linkTo(desk)}.`;
  return target.archive ? thenArchive(desk, sent) : sent;
}

async function heldBack(
  engine: Engine,
  target: MailTarget,
  news: News,
  typed: string | undefined,
): Promise<ChatMessage> {
  const { answeredBy, messages } = news;
  const text = answeredBy
    ? `This has already been answered by ${shownInline(answeredBy)}, so nothing was sent.`
    : "The user has written again, so nothing was sent yet.";
  const embeds = messages.slice(-MOST_QUOTED).map(({ by, body, fromUser }) => ({
    author: { name: by },
    description: shown(body, 4096),
    color: fromUser ? COLOURS.warning : COLOURS.good,
  }));
  const mayInsist = typed !== undefined || !answeredBy;
  return { text, embeds, buttons: mayInsist ? [await retryButtons(engine, target, typed, "Send anyway")] : [] };
}

/** Keeps what was typed, so that it need not be typed again. */
async function retryButtons(
  engine: Engine,
  target: MailTarget,
  typed: string | undefined,
  label: string,
): Promise<Button[]> {
  const draft = typed === undefined ? "" : digest([target.id, typed]);
  if (typed !== undefined) await engine.store.mailDrafts.put(draft, typed);
  return [
    { id: mailId("mail-send", { ...target, draft }), label, style: "primary" },
    { id: mailId("mail-edit", { ...target, draft }), label: "Edit" },
  ];
}

function filledIn(typed: string, addressee: Desk["conversation"]): string {
  return typed.replace(/\{\{(author|subject)\}\}/g, (blank) => replyText({ reply: blank }, addressee));
}
