import { digest } from "../model/digest.js";
import { AUTOMODERATOR, sameName } from "../model/item.js";
import type { Conversation, MailMessage } from "../model/mail.js";
import type { Question } from "./matcher.js";

export interface PublicMessage extends MailMessage {
  fromUser: boolean;
}

const REDDITS_OWN = [AUTOMODERATOR, "reddit"];

/** All that a volunteer may read: no private note, and nothing of a discussion among moderators. */
export function publicMessages(conversation: Conversation): PublicMessage[] {
  const { internal, automatic, state, messages, messageCount } = conversation;
  if (internal) return [];
  // Reddit words a join request itself, but a person is waiting behind it.
  const startedByBot = automatic && state !== "joinRequest" && state !== "appeal" && messages.length >= messageCount;
  return messages.flatMap((message, index) => {
    const byBot = (index === 0 && startedByBot) || REDDITS_OWN.some((name) => sameName(name, message.author));
    return message.internal ? [] : [{ ...message, fromUser: !message.byModerator && !byBot }];
  });
}

/** What the user has written since the team last did. */
export function unanswered(messages: PublicMessage[]): PublicMessage[] {
  return messages.slice(messages.findLastIndex(({ fromUser }) => !fromUser) + 1);
}

/** What needs an answer now. The subject belongs to the user's first question only. */
export function questionIn(conversation: Conversation): Question | null {
  const messages = publicMessages(conversation);
  const open = unanswered(messages);
  if (open.length === 0) return null;
  const isFirst = open[0] === messages.find(({ fromUser }) => fromUser);
  return { subject: isFirst ? conversation.subject : undefined, text: open.map(({ body }) => body).join("\n") };
}

/** Whether the user's first message is all there is. A note shows that a moderator has taken it up. */
export function isUntouched(conversation: Conversation): boolean {
  const { messages, state } = conversation;
  const isSetAside = state === "archived" || state === "filtered";
  return messages.length === 1 && !isSetAside && publicMessages(conversation)[0]?.fromUser === true;
}

/** Names a reply by its text, which Reddit may re-space. */
export function textDigest(body: string): string {
  return digest(body.replace(/\s+/g, ""));
}

/** The key under which one reply or redrawing at a time touches a conversation. */
export function mailLock(id: string): string {
  return `mail:${id.toLowerCase()}`;
}
