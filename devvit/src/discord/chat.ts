import type { ChannelName, Chat, ChatMessage, PostedMessage } from "../../../src/model/chat.js";
import { messageOf, PassingFailure, Refusal } from "../../../src/model/errors.js";
import { shownInline } from "../../../src/notify/escape.js";
import { toWireMessage } from "../../../src/notify/wire.js";
import { fieldsOf, listOf, text } from "../../../src/reddit/raw.js";
import type { App } from "../app.js";
import { inTheChannel, inTheMenu } from "../slashes.js";
import { linkFor, snowflakeAt } from "./links.js";
import { type Destination, type Posting, Postings } from "./postings.js";
import { callDiscord, type DiscordCall } from "./rest.js";
import { shortcutsOf } from "./shortcuts.js";

/** Null where there is neither a paired channel nor a webhook. */
export async function destinationOf(app: App, channel: ChannelName): Promise<Destination | null> {
  const link = await linkFor(app, channel);
  const { webhook } = app.settings;
  return link ? { link } : webhook ? { webhook } : null;
}

/** Threads are not read for commands, so what belongs in a card's thread is posted as a reply to the card. */
export function discordChat(app: App, destination: Destination): Chat {
  const postings = new Postings(app.db);
  return {
    send({ threadId }, message, nonce) {
      // An answer that could not be posted at once comes this way.
      const isAnswer = message.text?.startsWith(answerLead(app));
      return post(app, destination, message, nonce, { parentId: threadId, isAnswer });
    },

    async edit({ channel }, messageId, message) {
      const before = await postings.get(messageId);
      const where = before?.destination ?? destination;
      const path = "link" in where ? `/channels/${where.link.channelId}` : where.webhook;
      const doing = `edit a message in the ${channel} channel`;
      await callDiscord(app, {
        doing,
        method: "PATCH",
        path: `${path}/messages/${messageId}`,
        ...wire(where, message),
      }).catch((error: unknown) => {
        // A place that the team has left must not hold up the cards for the one that it uses now.
        const isLeft = JSON.stringify(where) !== JSON.stringify(destination);
        throw isLeft && error instanceof PassingFailure && error.needsPerson
          ? new Refusal("NOT_FOUND", error.message)
          : error;
      });
      await postings.keep(messageId, message, { ...before, destination: where });
    },

    // A webhook cannot read, so a card whose answer was lost is posted again.
    async postedSince({ channel }, since) {
      if (!("link" in destination)) return [];
      const { channelId, botId } = destination.link;
      const path = `/channels/${channelId}/messages?limit=100&after=${snowflakeAt(since)}`;
      return listOf(await callDiscord(app, { doing: `search the ${channel} channel`, path }))
        .filter((message) => fieldsOf(fieldsOf(message).author).id === botId)
        .map((message) => message as PostedMessage);
    },

    thread: async (_channel, messageId) => messageId,
    archiveThread: async () => {},
  };
}

/** Several installs may share a channel, so each answer starts with its subreddit. */
export function answerLead({ subreddit }: App): string {
  return `**r/${shownInline(subreddit)}** `;
}

/** Gives the message's id. */
export async function post(
  app: App,
  destination: Destination,
  message: ChatMessage,
  nonce: string,
  { parentId, isAnswer }: Pick<Posting, "parentId" | "isAnswer">,
): Promise<string> {
  const { body, files } = wire(destination, message);
  const reference = parentId && { message_reference: { message_id: parentId, fail_if_not_exists: false } };
  const call =
    "link" in destination
      ? {
          doing: `post in the ${destination.link.channel} channel`,
          path: `/channels/${destination.link.channelId}/messages`,
          body: { ...body, ...reference, nonce, enforce_nonce: true },
        }
      : { doing: "post through the webhook", path: `${destination.webhook}?wait=true`, body };
  const id = text(fieldsOf(await callDiscord(app, { ...call, files, method: "POST" })).id) ?? "";
  await new Postings(app.db).keep(id, message, { destination, parentId, isAnswer });
  return id;
}

/** A button needs a gateway to be heard, so each becomes a word to reply with. */
function wire(destination: Destination, message: ChatMessage): Pick<DiscordCall, "body" | "files"> {
  const link = "link" in destination ? destination.link : null;
  const words = shortcutsOf(message).map(({ word }) => `\`${word}\``);
  const hint = link
    ? `Reply with <@${link.botId}> and ${words.join(" · ")}`
    : "To act on this, use the mod menu on Reddit.";
  const hints = [link ? inTheChannel(message, link.botId) : inTheMenu(message), words.length > 0 && hint];
  const lines = [message.text, ...hints.map((line) => line && `-# ${line}`)].filter(Boolean);
  const shown = { ...message, text: lines.join("\n"), buttons: [], ping: message.ping && link !== null };
  try {
    return { body: toWireMessage(shown, link?.modRoleId ?? ""), files: message.files };
  } catch (error) {
    throw new Refusal("REFUSED", `Discord would not take this message: ${messageOf(error)}`);
  }
}
