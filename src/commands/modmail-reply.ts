import { SlashCommandBuilder } from "@discordjs/builders";
import { sendReply } from "../engine/mail-reply.js";
import { messageOf } from "../model/errors.js";
import { sameName } from "../model/item.js";
import { conversationUrl } from "../model/mail.js";
import { link, shownInline } from "../notify/escape.js";
import { defineCommand, Mistake } from "./command.js";

export const modmailReply = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("modmail-reply")
    .setDescription("Answer a modmail conversation")
    .addStringOption((option) => option.setName("conversation").setDescription("Its id or link").setRequired(true))
    .addStringOption((option) => option.setName("message").setDescription("What to say"))
    .addBooleanOption((option) => option.setName("internal").setDescription("Leave a private note for moderators"))
    .addBooleanOption((option) => option.setName("archive").setDescription("Archive the conversation afterwards")),
  role: "triage",
  async handle(request, engine) {
    const reddit = engine.reddit("command");
    const id = /^<?(?:https?:\/\/[\w.]*reddit\.com\/mail\/[\w-]+\/)?([a-z\d]+)(?:[/?#>].*)?$/i.exec(
      request.text("conversation") ?? "",
    )?.[1];
    if (!id) throw new Mistake("That is not a modmail conversation's id or link");
    const [message, archive, internal] = [request.text("message"), request.flag("archive"), request.flag("internal")];
    if (!message && !archive) throw new Mistake("Give a message to send, or archive the conversation");

    const conversation = await reddit.conversation(id);
    if (!engine.settings.subreddits.some((name) => sameName(name, conversation.subreddit))) {
      throw new Mistake("That conversation is in a subreddit that Modhelm does not moderate");
    }
    if (conversation.internal && request.actor.role !== "moderator") {
      throw new Mistake("That is a discussion among the moderators, so it needs the moderator role");
    }
    request.concerns({ subreddit: conversation.subreddit, itemId: id, user: conversation.participant ?? undefined });

    const where = link(id, conversationUrl(id));
    if (message) await sendReply(engine, conversation, message, internal === true || conversation.internal);
    const sent = message ? `${internal ? "Left a private note in" : "Replied in"} ${where}.` : "";
    if (!archive) return sent;
    return reddit.archiveConversation(id).then(
      () => `${sent} Archived ${message ? "it" : where}.`.trim(),
      (error: unknown) =>
        message ? `${sent} It is not archived: ${shownInline(messageOf(error))}.` : Promise.reject(error),
    );
  },
});
