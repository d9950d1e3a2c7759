import { expect } from "vitest";
import type { LocalModal } from "../../src/sandbox/discord/exchange.js";
import type { Answer } from "../../src/sandbox/discord/member.js";
import type { LocalConversation } from "../../src/sandbox/reddit/local-reddit.js";
import type { ConversationDraft } from "../../src/sandbox/reddit/modmail.js";
import { startCommunity } from "./community.js";

export const QUESTION = "Why was I banned?";
export const APPEAL = "Hello u/alice, here is how to appeal.";
export const FLAIR = "Pick a flair in the sidebar.";

export function answers(auto = false) {
  const list = [
    { name: "appeal", reply: "Hello u/{{author}}, here is how to appeal.", examples: [QUESTION, "Please lift my ban"] },
    { name: "flair", reply: FLAIR, examples: ["How do I get a user flair?", "Can you change my flair"] },
    { name: "servers", reply: "Use the weekly thread.", examples: ["May I advertise my server?", "Are ads allowed?"] },
  ];
  return { modmail: { answers: list.map((answer) => ({ ...answer, auto })) } };
}

export function asModal(answer: Answer): LocalModal {
  if (answer.kind !== "modal") throw new Error(`The answer is the message "${answer.text}"`);
  return answer;
}

/** A community with saved answers and two volunteers. */
export async function startDesk(setup: Parameters<typeof startCommunity>[0] = {}) {
  const community = await startCommunity({ config: answers(), ...setup });
  const { bot, reddit, discord } = community;
  const cardsOf = ({ id }: LocalConversation) =>
    discord.messages("modmail").filter(({ embeds }) => embeds[0]?.footer?.text.endsWith(` ${id}`));
  const cardOf = (mail: LocalConversation) => cardsOf(mail)[0] ?? expect.unreachable(`${mail.subject} has no card`);
  const write = (body = QUESTION, draft: Partial<ConversationDraft> & { subreddit?: string } = {}) =>
    reddit.sendModmail({ author: "alice", subject: "Hello", body, ...draft });
  return {
    ...community,
    mailCards: cardsOf,
    cardOf,
    write,
    tom: discord.member("tom", "triage"),
    uma: discord.member("uma", "triage"),
    ask: async (...given: Parameters<typeof write>) => {
      const mail = write(...given);
      await bot.settle();
      return { mail, card: cardOf(mail) };
    },
    /** What the bot's account has said to the user. */
    replies: ({ messages }: LocalConversation) =>
      messages.filter(({ author, internal }) => author === reddit.bot && !internal).map(({ body }) => body),
    thread: (mail: LocalConversation) =>
      discord.messagesInThread(cardOf(mail).id).map(({ embeds }) => embeds[0]?.description),
    readEveryFolder: async () => {
      for (let turn = 0; turn < 5; turn++) await bot.settle();
    },
  };
}
