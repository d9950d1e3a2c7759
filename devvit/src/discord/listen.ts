import { Mistake } from "../../../src/commands/command.js";
import type { ChatMessage } from "../../../src/model/chat.js";
import { DAY, MINUTE } from "../../../src/model/clock.js";
import { PassingFailure } from "../../../src/model/errors.js";
import type { Actor } from "../../../src/model/interaction.js";
import { sameName } from "../../../src/model/item.js";
import { shown } from "../../../src/notify/escape.js";
import { fieldsOf, listOf } from "../../../src/reddit/raw.js";
import { type App, attempt } from "../app.js";
import { nullIfMissing } from "../reddit/caller.js";
import { answerTo, type Said } from "./answer.js";
import { answerLead, post } from "./chat.js";
import { allLinks, cursorOf, finishPairing, type Link, moveCursor, snowflakeAt } from "./links.js";
import { callDiscord } from "./rest.js";

/** As much of Discord's message object as is used. */
interface Message {
  id: string;
  content: string;
  timestamp: string;
  author: { id: string; username: string; bot?: boolean };
  webhook_id?: string;
  referenced_message?: Message | null;
}

const PAGE = 100;

/** Reads the paired channels and serves the commands in them. It goes on during a halt, or nobody could resume. */
export async function listen(app: App): Promise<void> {
  const links = await allLinks(app);
  const channels = [...new Set(links.map(({ channelId }) => channelId))];
  const readOne = async (channelId: string): Promise<void> => {
    const here = links.filter((link) => link.channelId === channelId);
    await attempt(app, `read the ${here[0]?.channel} channel`, () => read(app, channelId, here));
  };
  await Promise.all(channels.map(readOne));
}

async function read(app: App, channelId: string, links: Link[]): Promise<void> {
  const after = (await cursorOf(app, channelId)) ?? snowflakeAt(app.clock.now() - MINUTE);
  const path = `/channels/${channelId}/messages?limit=${PAGE}&after=${after}`;
  const messages = listOf(await callDiscord(app, { doing: "read the channel", path })) as Message[];
  for (const message of messages.toReversed()) {
    // The message is read again next time, when there is room to answer it.
    if (app.deadline.isNear) return;
    await hear(app, links, message);
  }
  if (messages[0]) await moveCursor(app, channelId, messages[0].id);
  if (messages.length === PAGE) await read(app, channelId, links);
}

async function hear(app: App, links: Link[], message: Message): Promise<void> {
  const [, botId, subreddit, typed = ""] = /^\s*<@!?(\d+)>\s*(?:\/?r\/(\w+)\s+)?(.*)$/s.exec(message.content) ?? [];
  if (message.author.bot || message.webhook_id || (subreddit && !sameName(subreddit, app.subreddit))) return;
  const code = /^pair\s+(\S+)\s*$/i.exec(typed)?.[1]?.toLowerCase();
  // A code that is not this install's may be that of another which shares the channel.
  const link = links.find((each) => each.botId === botId && each.code === code);
  const heard = `heard:${message.id}`;
  // A page that was cut short is read again, and asking for each author anew would cut it short at the same place.
  if (!link || (await app.db.isClaimed(heard))) return;

  const actor = await actorOf(app, link, message);
  if (!(await app.db.claim(heard, 7 * DAY))) return;
  const at = Date.parse(message.timestamp) / 1000;
  const repliesTo = message.referenced_message?.author.id === botId ? message.referenced_message?.id : undefined;
  const said: Said = { actor, typed: typed.trim(), at, repliesTo };
  const answer = await (code ? pair(app, link, actor) : answerTo(app, said)).catch((error: unknown): ChatMessage => {
    if (!(error instanceof Mistake)) throw error;
    return { text: `${shown(error.message, 1500)}.` };
  });
  if (!answer) return;

  const named = { ...answer, text: answerLead(app) + (answer.text ?? "") };
  await post(app, { link }, named, message.id, { parentId: message.id, isAnswer: true }).catch((error: unknown) => {
    if (!(error instanceof PassingFailure)) throw error;
    return app.store.outbox.put({ key: `answer:${message.id}`, channel: link.channel, message: named });
  });
}

/** Roles are asked for each time, so that taking one away works at once. */
async function actorOf(app: App, link: Link, { author }: Message): Promise<Actor> {
  const path = `/guilds/${link.guildId}/members/${author.id}`;
  const member = await callDiscord(app, { doing: "show a member's roles", path }).catch(nullIfMissing);
  const roles = listOf(fieldsOf(member).roles);
  const role = roles.includes(link.modRoleId) ? "moderator" : roles.includes(link.triageRoleId) ? "triage" : null;
  return { id: author.id, name: author.username, role };
}

async function pair(app: App, link: Link, { name, role }: Actor): Promise<ChatMessage> {
  if (role !== "moderator")
    throw new Mistake("The code must be posted by someone with the moderator role that the form named");
  await finishPairing(app, link);
  const { subreddit, store, clock } = app;
  await store.audit.add({ at: clock.now(), type: "command", actor: name, subreddit, action: "pair", outcome: "done" });
  return { text: `is paired with this channel for ${link.channel}. Try <@${link.botId}> status.` };
}
