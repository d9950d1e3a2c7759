import {
  type APIMessage,
  type Client,
  RESTJSONErrorCodes as Code,
  type REST,
  Routes,
  ThreadAutoArchiveDuration,
} from "discord.js";
import type { ChannelName, Chat, ChatMessage, Place, PostedMessage } from "../model/chat.js";
import { PassingFailure, Refusal } from "../model/errors.js";
import { oneLine } from "../model/text.js";
import { hasCode } from "./failures.js";
import { messageRequest } from "./message-request.js";
import type { Team } from "./team.js";

/** Runs a call on the client of the moment, and turns what it throws into the model's errors. */
type Requester = <Result>(doing: string, send: (client: Client) => Promise<Result>) => Promise<Result>;

/** Stands for a message that was delivered and then deleted. Discord knows no such id, so an edit is `NOT_FOUND`. */
const DELETED_MESSAGE = "1";
const PAGE_SIZE = 100;

export function discordChat(team: Team, request: Requester): Chat {
  /** A missing channel waits for a person, but a deleted thread is gone for good. */
  function at<Result>(
    place: Place,
    verb: string,
    work: (client: Client, id: string) => Promise<Result>,
  ): Promise<Result> {
    return request(`${verb} in the ${place.channel} channel`, async (client) => {
      try {
        return await work(client, place.threadId ?? team.channels[place.channel]);
      } catch (error) {
        const threadIsGone = place.threadId !== undefined && hasCode(error, Code.UnknownChannel);
        throw threadIsGone ? new Refusal("NOT_FOUND", "The thread was deleted") : error;
      }
    });
  }

  return {
    send: (place: Place, message: ChatMessage, nonce: string): Promise<string> =>
      at(place, "post", async ({ rest }, channelId) => {
        try {
          const body = messageRequest(message, team.modRoleId, nonce);
          return ((await rest.post(Routes.channelMessages(channelId), body)) as APIMessage).id;
        } catch (error) {
          if (hasCode(error, Code.UnknownMessage)) return DELETED_MESSAGE;
          throw error;
        }
      }),

    edit: (place: Place, messageId: string, message: ChatMessage): Promise<void> =>
      at(place, "edit a message", async ({ rest }, channelId) => {
        const patch = (): Promise<unknown> =>
          rest.patch(Routes.channelMessage(channelId, messageId), messageRequest(message, team.modRoleId));
        try {
          await patch();
        } catch (error) {
          if (!hasCode(error, Code.InvalidActionOnArchivedThread)) throw error;
          await setArchived(rest, channelId, false);
          await patch().finally(() => setArchived(rest, channelId, true));
        }
      }),

    postedSince: (place: Place, since: number): Promise<PostedMessage[]> =>
      at(place, "read the messages", async ({ rest, user }, channelId) => {
        if (!user) throw new PassingFailure("The bot has not logged in to Discord yet");
        return (await messagesSince(rest, channelId, since))
          .filter((message) => message.author.id === user.id && !message.webhook_id)
          .map(({ id, embeds }) => ({ id, embeds }));
      }),

    thread: (channel: ChannelName, messageId: string, name: string): Promise<string> =>
      at({ channel }, "start a thread", async ({ rest }, channelId) => {
        const title = Array.from(oneLine(name)).slice(0, 100).join("") || "Thread";
        const body = { name: title, auto_archive_duration: ThreadAutoArchiveDuration.OneWeek };
        await rest.post(Routes.threads(channelId, messageId), { body }).catch((error: unknown) => {
          if (!hasCode(error, Code.ThreadAlreadyCreatedForMessage)) throw error;
        });
        // A thread takes the id of the message that starts it.
        return messageId;
      }),

    archiveThread: (threadId: string): Promise<void> =>
      request("archive a thread", ({ rest }) =>
        setArchived(rest, threadId, true).catch((error: unknown) => {
          if (!hasCode(error, Code.InvalidActionOnArchivedThread, Code.UnknownChannel)) throw error;
        }),
      ),
  };
}

async function setArchived(rest: REST, threadId: string, archived: boolean): Promise<void> {
  await rest.patch(Routes.channel(threadId), { body: { archived } });
}

/** Oldest first. */
async function messagesSince(rest: REST, channelId: string, since: number): Promise<APIMessage[]> {
  const found: APIMessage[] = [];
  const query = new URLSearchParams({ limit: String(PAGE_SIZE) });
  for (;;) {
    const page = (await rest.get(Routes.channelMessages(channelId), { query })) as APIMessage[];
    const recent = page.filter((message) => Date.parse(message.timestamp) >= Math.floor(since * 1000));
    found.push(...recent);
    const last = recent[PAGE_SIZE - 1];
    if (!last) return found.reverse();
    query.set("before", last.id);
  }
}
