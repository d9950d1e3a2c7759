import { SlashCommandBuilder } from "@discordjs/builders";
import { sameText } from "../actions/look-ups.js";
import type { Engine } from "../engine/engine.js";
import { openRecords } from "../engine/mail/records.js";
import { leaveNote, reply } from "../engine/mail/replies.js";
import { answersOf } from "../engine/mail/suggestions.js";
import { shownMessages } from "../engine/mail/view.js";
import type { ModmailAnswer } from "../model/config.js";
import type { Choice } from "../model/interaction.js";
import { sameName } from "../model/item.js";
import { parseConversationLink } from "../model/mail.js";
import { cut, oneLine } from "../model/text.js";
import { replyText } from "../modmail/answers.js";
import { defineCommand, Mistake, type Request } from "./command.js";
import { noteForm } from "./modmail-controls.js";
import { atDesk, linkTo, onlyArchive, thenArchive } from "./modmail-desk.js";
import { replyForm } from "./modmail-send.js";

const MOST_OFFERED = 200;

export const modmailReply = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("modmail-reply")
    .setDescription("Answer a modmail conversation")
    .addStringOption((option) =>
      option.setName("conversation").setDescription("Its id or link").setRequired(true).setAutocomplete(true),
    )
    .addStringOption((option) => option.setName("message").setDescription("What to say; leave it out to get a form"))
    .addStringOption((option) =>
      option.setName("template").setDescription("A saved answer to send, before any message").setAutocomplete(true),
    )
    .addBooleanOption((option) => option.setName("internal").setDescription("Leave a private note for moderators"))
    .addBooleanOption((option) => option.setName("archive").setDescription("Archive the conversation afterwards")),
  role: "triage",
  private: true,
  choices: { conversation: conversationChoices, template: templateChoices },

  async modal(request, engine) {
    const id = conversationId(request);
    if (!id || request.text("message") || request.text("template")) return null;
    const seen = (await engine.store.mail.get(id))?.shown ?? Number.MAX_SAFE_INTEGER;
    const target = { id, seen, answer: "", draft: "", archive: request.flag("archive") ?? false };
    return request.flag("internal") ? noteForm(target) : replyForm(engine, target);
  },

  async handle(request, engine) {
    const id = conversationId(request);
    if (!id) throw new Mistake("That is not a modmail conversation's id or link");
    const [message, template] = [request.text("message"), request.text("template")];
    if (!message && !template && !request.flag("archive")) {
      throw new Mistake("Give a message or a template to send, or archive the conversation");
    }

    return atDesk(request, engine, id, async (desk) => {
      const { conversation } = desk;
      const answer = template ? await namedAnswer(engine, conversation.subreddit, template) : undefined;
      const text = [answer && replyText(answer, conversation), message].filter(Boolean).join("\n\n");
      if (text === "") return onlyArchive(desk);

      const isNote = request.flag("internal") || conversation.internal;
      const last = shownMessages(conversation, desk.record).at(-1);
      if (!isNote && last && !last.fromUser && sameText(last.body, text)) {
        throw new Mistake(`That very reply has already been sent by ${last.by}`);
      }
      await (isNote ? leaveNote(desk, text) : reply(desk, text, answer));
      const sent = `${isNote ? "Left a private note" : "Replied"} in ${linkTo(desk)}.`;
      return request.flag("archive") ? thenArchive(desk, sent) : sent;
    });
  },
});

function conversationId(request: Request): string | undefined {
  return parseConversationLink(request.text("conversation") ?? "");
}

async function namedAnswer(engine: Engine, subreddit: string, name: string): Promise<ModmailAnswer> {
  const answers = await answersOf(engine, subreddit);
  const answer = answers.find((each) => sameName(each.name, name));
  if (answer) return answer;
  const known = answers.length > 0 ? `It has ${answers.map((each) => each.name).join(", ")}` : "Its config has none";
  throw new Mistake(`r/${subreddit} has no saved answer named ${name}. ${known}`);
}

async function conversationChoices(_request: Request, engine: Engine): Promise<Choice[]> {
  return Promise.all(
    (await openRecords(engine)).slice(0, MOST_OFFERED).map(async ({ id, subreddit, waiting }) => {
      const heading = await engine.store.mailHeadings.get(id);
      const about = heading ? `u/${heading.participant ?? "[deleted]"}: ${cut(oneLine(heading.subject), 40)}` : id;
      return { name: `${about} (r/${subreddit}, ${waiting ? "waiting" : "answered"})`, value: id };
    }),
  );
}

/** Those of the conversation's subreddit, once a conversation has been chosen. */
export async function templateChoices(request: Request, engine: Engine): Promise<Choice[]> {
  const record = await engine.store.mail.get(conversationId(request) ?? "");
  const subreddits = record ? [record.subreddit] : engine.settings.subreddits;
  const answers = await Promise.all(subreddits.map((subreddit) => answersOf(engine, subreddit)));
  return [...new Set(answers.flat().map(({ name }) => name))].map((name) => ({ name, value: name }));
}
