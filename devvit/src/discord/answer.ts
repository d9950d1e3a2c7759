import { Mistake } from "../../../src/commands/command.js";
import type { ChatMessage } from "../../../src/model/chat.js";
import { MINUTE } from "../../../src/model/clock.js";
import type { Actor } from "../../../src/model/interaction.js";
import { codeBlock } from "../../../src/notify/escape.js";
import type { App } from "../app.js";
import { opensForm, run } from "../commands.js";
import { parseCommand } from "./grammar.js";
import { type Posting, Postings } from "./postings.js";
import { conversationOf, findShortcut } from "./shortcuts.js";

/** What someone wrote after mentioning the bot. */
export interface Said {
  actor: Actor;
  typed: string;
  at: number;
  /** The id of the bot's message that it is a reply to. */
  repliesTo?: string;
}

/** After an outage, what was asked for long ago may no longer be wanted. */
const STALE_AFTER = 5 * MINUTE;

/** Null if it is not meant for this install. Throws `Mistake`. */
export async function answerTo(app: App, said: Said): Promise<ChatMessage | null> {
  const { actor, typed, at, repliesTo } = said;
  const isKill = /^\/?kill(\s|$)/i.test(typed);
  const card = repliesTo && !isKill ? await cardOf(app, repliesTo) : null;
  // Another install that shares the channel may have posted that card.
  if (repliesTo && !card && !isKill) return null;
  if (!isKill && app.clock.now() - at > STALE_AFTER) {
    throw new Mistake(`That was written over ${STALE_AFTER / MINUTE} minutes ago, so it was not done. Send it again`);
  }

  const shortcut = card && findShortcut(card.shortcuts, typed);
  if (shortcut?.buttonId) {
    if (card && card.since > at)
      throw new Mistake("That card changed just after you wrote, so nothing was done. Look at it again");
    return press(app, actor, shortcut.buttonId, shortcut.rest);
  }
  const command = card && shortcut ? `modmail-reply ${conversationOf(card.shortcuts)} ${shortcut.rest}` : typed;
  return (await run(app, { type: "command", actor, ...parseCommand(command.trim()) })).message;
}

/** A reply to a follow-up counts as one to the card that it follows. */
async function cardOf(app: App, messageId: string): Promise<Posting | null> {
  const postings = new Postings(app.db);
  const posted = await postings.get(messageId);
  const parent = posted?.parentId && posted.shortcuts.length === 0 ? await postings.get(posted.parentId) : null;
  return parent ?? posted;
}

/** The text after the word fills the form that the button would open. */
async function press(app: App, actor: Actor, buttonId: string, text: string): Promise<ChatMessage> {
  if (text !== "" && !opensForm(buttonId))
    throw new Mistake("Nothing was done, because that word takes no text after it");
  const { message, modal } = await run(app, { type: "button", name: buttonId, options: {}, actor });
  const [input] = modal?.inputs ?? [];
  if (!modal || !input) return message;
  if (text !== "")
    return (await run(app, { type: "modal", name: modal.id, options: { [input.id]: text }, actor })).message;
  const start = input.value ? [{ description: codeBlock(input.value, 4096) }] : [];
  return { text: "Reply to the card again, with your text after that word.", embeds: start };
}
