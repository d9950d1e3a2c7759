import { LONGEST_DETAIL } from "../../model/audit.js";
import type { Host } from "../../model/host.js";
import type { Conversation } from "../../model/mail.js";
import type { MailRecord, MailReply } from "../../model/mail-record.js";
import { cut } from "../../model/text.js";
import { publicMessages, textDigest } from "../../modmail/conversation.js";

export function auditMail(
  { store, clock }: Host,
  { id: itemId, subreddit, participant }: Conversation,
  actor: string,
  action: "reply" | "note" | "archive",
  detail?: string,
): Promise<void> {
  const about = { subreddit, itemId, user: participant ?? undefined, detail: detail && cut(detail, LONGEST_DETAIL) };
  return store.audit.add({ at: clock.now(), type: "action", actor, action, outcome: "done", ...about });
}

/** Audits the replies that reached Reddit without the bot's learning of it, as in a crash, and gives them as landed. */
export async function confirmReplies(
  host: Host,
  conversation: Conversation,
  { replies }: MailRecord,
): Promise<MailReply[]> {
  const messages = publicMessages(conversation);
  const confirmed: MailReply[] = [];
  for (const reply of replies) {
    const isInDoubt = !reply.landed && reply === replies.findLast(({ text }) => text === reply.text);
    const found =
      isInDoubt &&
      messages.slice(reply.after).find(({ fromUser, body }) => !fromUser && textDigest(body) === reply.text);
    if (found) await auditMail(host, conversation, reply.by, "reply", found.body);
    confirmed.push(found ? { ...reply, landed: true } : reply);
  }
  return confirmed;
}
