import { SlashCommandBuilder } from "@discordjs/builders";
import type { Engine } from "../engine/engine.js";
import { openRecords, type WaitingRecord } from "../engine/mail/records.js";
import { SCORE_DAYS, scoreOf } from "../engine/mail/suggestions.js";
import type { Button } from "../model/chat.js";
import { sameName } from "../model/item.js";
import { conversationUrl } from "../model/mail.js";
import { counted } from "../model/text.js";
import { fitLines, link, moment, shownInline } from "../notify/escape.js";
import { mailId } from "../notify/mail-buttons.js";
import { COLOURS } from "../notify/notices.js";
import { defineCommand } from "./command.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

const MOST_LISTED = 15;
const BUTTONS_IN_ROW = 5;

export const modmail = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("modmail")
    .setDescription("List the modmail that waits for an answer, oldest first")
    .addStringOption(subredditOption("Only this subreddit's")),
  role: "triage",
  private: true,
  choices: { subreddit: subredditChoices },
  async handle(request, engine) {
    const subreddits = chosenSubreddits(request, engine);
    const waiting = (await openRecords(engine)).filter(
      (record): record is WaitingRecord =>
        record.waiting !== null && subreddits.some((name) => sameName(name, record.subreddit)),
    );
    const listed = waiting.slice(0, MOST_LISTED);
    const lines = await Promise.all(listed.map((record, index) => lineOf(engine, record, index + 1)));
    if (waiting.length > listed.length) lines.push(`…and ${waiting.length - listed.length} more`);
    const buttons: Button[] = listed.map(({ id }, index) => ({
      id: mailId("mail-open", { id }),
      label: `Open ${index + 1}`,
    }));
    return {
      embeds: [
        {
          title: waiting.length > 0 ? `${counted(waiting.length, "conversation")} waiting` : "No modmail is waiting",
          description: fitLines(lines, 4096),
          color: waiting.length > 0 ? COLOURS.warning : COLOURS.good,
          fields: [{ name: `Recommendations, last ${SCORE_DAYS} days`, value: await scoreLine(engine, subreddits) }],
        },
      ],
      buttons: Array.from({ length: Math.ceil(buttons.length / BUTTONS_IN_ROW) }, (_, row) =>
        buttons.slice(row * BUTTONS_IN_ROW, (row + 1) * BUTTONS_IN_ROW),
      ),
    };
  },
});

async function lineOf(
  { store, settings }: Engine,
  { id, subreddit, waiting }: WaitingRecord,
  place: number,
): Promise<string> {
  const heading = await store.mailHeadings.get(id);
  const from = heading?.participant ? ` from u/${shownInline(heading.participant)}` : "";
  const where = settings.subreddits.length > 1 ? ` in r/${shownInline(subreddit)}` : "";
  return `${place}. ${link(heading?.subject || id, conversationUrl(id))}${from}${where}, ${moment(waiting.since)}`;
}

async function scoreLine(engine: Engine, subreddits: string[]): Promise<string> {
  const { recommended, followed } = await scoreOf(engine, subreddits);
  if (recommended === 0) return "No card with a recommendation has been answered from Discord.";
  return `The recommendation was the one sent ${followed} of ${counted(recommended, "time")} (${Math.round((100 * followed) / recommended)}%).`;
}
