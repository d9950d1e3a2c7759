import type { PrivateMessage } from "../../model/mail.js";
import type { Reddit } from "../../model/reddit.js";
import { oddAnswer } from "../answer.js";
import type { Caller } from "../caller.js";
import { cut, LONGEST, whole } from "../lengths.js";
import { conversationId, subredditName, userName } from "../names.js";
import { parseListing } from "../parse-listing.js";
import { parseConversation, parsePrivateMessage } from "../parse-mail.js";
import { fieldsOf, text } from "../raw.js";

type PortCalls =
  | "conversation"
  | "conversations"
  | "startConversation"
  | "replyToConversation"
  | "archiveConversation"
  | "sentMessages"
  | "sendMessage";

export interface MailCalls extends Pick<Reddit, PortCalls> {
  /** The latest private messages to the bot, without the replies to its comments. */
  inbox(): Promise<PrivateMessage[]>;
}

const MODMAIL = "/api/mod/conversations";
const PAGE = 100;

export function mailCalls({ get, post }: Caller): MailCalls {
  async function messagesIn(box: string, what: string): Promise<PrivateMessage[]> {
    const answer = await get(what, `/message/${box}`, { limit: PAGE, mark: false });
    return parseListing(what, answer, parsePrivateMessage).items;
  }

  return {
    async conversation(id) {
      const what = `read the modmail conversation ${conversationId(id)}`;
      const answer = fieldsOf(await get(what, `${MODMAIL}/${id}`));
      const conversation = parseConversation(answer.conversation, answer);
      if (!conversation) throw oddAnswer(what);
      return conversation;
    },

    async conversations(subreddits, folder, after) {
      // With no `entity`, Reddit would answer for every subreddit that the account moderates.
      if (subreddits.length === 0) return { items: [], after: null };
      const what = "read modmail";
      const entity = subreddits.map(subredditName).join();
      const answer = fieldsOf(await get(what, MODMAIL, { entity, state: folder, sort: "recent", limit: PAGE, after }));
      if (!Array.isArray(answer.conversationIds)) throw oddAnswer(what);
      const ids = answer.conversationIds.flatMap((id) => text(id) ?? []);
      return {
        items: ids.flatMap((id) => parseConversation(fieldsOf(answer.conversations)[id], answer) ?? []),
        // Modmail names no next page, so only a full one can have another behind it.
        after: ids.length >= PAGE ? (ids.at(-1) ?? null) : null,
      };
    },

    async startConversation(subreddit, { to, subject, body, asSubreddit }) {
      const what = to === undefined ? `write to the moderators of r/${subreddit}` : `send modmail to u/${userName(to)}`;
      const answer = await post(what, MODMAIL, {
        srName: subredditName(subreddit),
        to,
        subject: cut(subject, LONGEST.subject),
        body: whole(body, LONGEST.body, "message"),
        isAuthorHidden: asSubreddit && to !== undefined,
      });
      const id = text(fieldsOf(fieldsOf(answer).conversation).id);
      if (!id) throw oddAnswer(what, true);
      return id;
    },

    async replyToConversation(id, body, internal) {
      await post(`reply to the modmail conversation ${conversationId(id)}`, `${MODMAIL}/${id}`, {
        body: whole(body, LONGEST.body, "reply"),
        isInternal: internal,
        isAuthorHidden: !internal,
      });
    },

    async archiveConversation(id) {
      await post(`archive the modmail conversation ${conversationId(id)}`, `${MODMAIL}/${id}/archive`);
    },

    inbox: () => messagesIn("inbox", "read the bot's inbox"),

    sentMessages: () => messagesIn("sent", "read the bot's sent messages"),

    async sendMessage(to, subject, body) {
      const subreddit = /^\/?r\/(.*)$/.exec(to)?.[1];
      await post(`send a message to ${subreddit === undefined ? "u/" : ""}${to}`, "/api/compose", {
        to: subreddit === undefined ? userName(to) : `/r/${subredditName(subreddit)}`,
        subject: cut(subject, LONGEST.subject),
        text: whole(body, LONGEST.body, "message"),
      });
    },
  };
}
