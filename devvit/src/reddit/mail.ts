import { type ConversationData, type ConversationUserData, context, reddit } from "@devvit/web/server";
import { PassingFailure } from "../../../src/model/errors.js";
import type { Conversation } from "../../../src/model/mail.js";
import type { MailCalls } from "../../../src/reddit/calls/mail.js";
import { cut, LONGEST, whole } from "../../../src/reddit/lengths.js";
import { conversationId } from "../../../src/reddit/names.js";
import { parseConversation } from "../../../src/reddit/parse-mail.js";
import { fieldsOf } from "../../../src/reddit/raw.js";
import { type Caller, secondsOf } from "./caller.js";

/** In the order of Reddit's own numbers. */
const STATES = ["New", "InProgress", "Archived", "Appeals", "JoinRequests", "Filtered"];
const PAGE = 100;

export function bareConversationId(id: string): string {
  return id.replace(/^ModmailConversation_/, "");
}

export function mailCalls({ read, write }: Caller): Omit<MailCalls, "inbox"> {
  return {
    async conversation(id) {
      const doing = `read the modmail conversation ${conversationId(id)}`;
      const { conversation, user } = await read(doing, () => reddit.modMail.getConversation({ conversationId: id }));
      const found = conversation && toConversation(conversation, user);
      if (!found) throw new PassingFailure(`Could not ${doing}: Reddit's answer does not hold it`);
      return found;
    },

    async conversations(subreddits, state, after) {
      const options = { subreddits, state, sort: "recent", limit: PAGE, after: after ?? undefined } as const;
      const { conversations, conversationIds } = await read("read modmail", () =>
        reddit.modMail.getConversations(options),
      );
      return {
        items: conversationIds.flatMap((id) => (conversations[id] && toConversation(conversations[id])) ?? []),
        after: conversationIds.length >= PAGE ? (conversationIds.at(-1) ?? null) : null,
      };
    },

    async startConversation(subredditName, { to, subject, body, asSubreddit }) {
      const doing = to === undefined ? `write to the moderators of r/${subredditName}` : `send modmail to u/${to}`;
      const texts = { subject: cut(subject, LONGEST.subject) ?? "", body: whole(body, LONGEST.body, "message") };
      const options = { subredditName, to, isAuthorHidden: asSubreddit && to !== undefined, ...texts };
      const { conversation } = await write(doing, () => reddit.modMail.createConversation(options));
      return bareConversationId(conversation.id ?? "");
    },

    async replyToConversation(id, text, isInternal) {
      const reply = {
        conversationId: id,
        body: whole(text, LONGEST.body, "reply"),
        isInternal,
        isAuthorHidden: !isInternal,
      };
      await write(`reply to the modmail conversation ${id}`, () => reddit.modMail.reply(reply));
    },

    async archiveConversation(id) {
      await write(`archive the modmail conversation ${id}`, () => reddit.modMail.archiveConversation(id));
    },

    // Devvit gives neither the subject nor the addressee.
    async sentMessages() {
      const sent = await read("read the app's sent messages", async () =>
        (await reddit.getMessages({ type: "sent", limit: PAGE })).all(),
      );
      return sent.map(({ id, body, created }) => ({
        id,
        from: context.appSlug,
        to: "",
        subject: "",
        body,
        at: secondsOf(created),
      }));
    },

    async sendMessage(to, subject, body) {
      const texts = { subject: cut(subject, LONGEST.subject) ?? "", text: whole(body, LONGEST.body, "message") };
      await write(`send a message to ${to}`, () =>
        reddit.sendPrivateMessage({ to: to.replace(/^r\//, "/r/"), ...texts }),
      );
    },
  };
}

/** Puts Devvit's model back into Reddit's own shape, so that one parser serves both hosts. */
function toConversation(data: ConversationData, user?: ConversationUserData): Conversation | null {
  const pointers = (key: "messages" | "modActions"): object[] =>
    Object.entries<{ date?: string }>(data[key])
      .sort(([, a], [, b]) => Date.parse(a.date ?? "") - Date.parse(b.date ?? ""))
      .map(([id]) => ({ id, key }));
  const fields = {
    ...data,
    id: bareConversationId(data.id ?? ""),
    // The client's type says `subreddit`, but it passes on Reddit's `owner`. One account serves all installs, so mail
    // whose owner is unknown is not taken for this one's.
    owner: fieldsOf(data).owner ?? data.subreddit,
    state: STATES.indexOf(data.state ?? "New"),
    objIds: [...pointers("messages"), ...pointers("modActions")],
  };
  return parseConversation(fields, { messages: data.messages, modActions: data.modActions, user });
}
