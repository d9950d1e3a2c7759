import type { Card } from "../model/card.js";
import type { Embed } from "../model/chat.js";
import { conversationUrl } from "../model/mail.js";
import { escapeDiscord, shownInline } from "./escape.js";
import { isCutOnCard, mailCardKey } from "./mail-card.js";
import type { MailView, ShownMessage } from "./mail-view.js";
import { COLOURS, timestampOf } from "./notices.js";

/** Escaping can double a text, and an embed holds 4,096 characters. A part ends at a space where there is one. */
const PART = /[^]{1,2000}$|[^]{1000,2000}\s|[^]{1,2000}/gu;

/** The thread's cards for the messages from that index on. The user's first is there only if the card cuts it. */
export function threadCards(view: MailView, from: number): Card[] {
  const start = view.messages.findIndex(({ fromUser }) => fromUser);
  return view.messages
    .filter((message, index) => index >= from && (index > start || (index === start && isCutOnCard(message))))
    .flatMap((message) =>
      messageEmbeds(view, message).map((embed, part) => inThread(view, `${message.id}:${part}`, embed)),
    );
}

/** Says that the conversation is archived, and archives its thread. */
export function closingCard(view: MailView, at: number): Card {
  const description = `Archived${view.archivedBy ? ` by ${shownInline(view.archivedBy)}` : ""}.`;
  return inThread(
    view,
    `closed:${view.messages.length}`,
    { description, color: COLOURS.muted, timestamp: timestampOf(at) },
    true,
  );
}

function messageEmbeds({ id, subject }: MailView, { by, body, at, fromUser }: ShownMessage): Embed[] {
  const parts = body.match(PART) ?? [""];
  return parts.map((part, index) => ({
    author: { name: fromUser ? `${by} wrote` : `Answered by ${by}` },
    title: shownInline(subject, 100),
    url: conversationUrl(id),
    description: escapeDiscord(part),
    color: fromUser ? COLOURS.warning : COLOURS.good,
    footer: parts.length > 1 ? { text: `Part ${index + 1} of ${parts.length}` } : undefined,
    timestamp: timestampOf(at),
  }));
}

function inThread({ id, subject, participant }: MailView, key: string, embed: Embed, closes?: true): Card {
  const of = mailCardKey(id);
  const name = participant ? `u/${participant}: ${subject}` : subject;
  return { key: `${of}:${key}`, channel: "modmail", thread: { of, name, closes }, message: { embeds: [embed] } };
}
