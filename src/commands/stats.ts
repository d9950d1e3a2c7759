import { SlashCommandBuilder } from "@discordjs/builders";
import { statsOf } from "../engine/stats.js";
import { DAY } from "../model/clock.js";
import { statsEmbed } from "../notify/stats-reply.js";
import { defineCommand } from "./command.js";
import { momentChoices, momentOption, suggested } from "./options.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

const MOST_SHOWN = 5;
const ROOM = 4000;

export const stats = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("stats")
    .setDescription("Show how often each check fired, and how often people overturned it")
    .addStringOption(suggested("since", "Such as 24 hours, or 2026-12-01. By default, 7 days"))
    .addStringOption(subredditOption("By default, all of them")),
  role: "moderator",
  choices: { since: momentChoices, subreddit: subredditChoices },
  async handle(request, engine) {
    const now = engine.clock.now();
    const since = momentOption(request, "since", now) ?? now - 7 * DAY;
    const subreddits = chosenSubreddits(request, engine);
    const all = await Promise.all(subreddits.slice(0, MOST_SHOWN).map((name) => statsOf(engine, name, since)));
    return {
      text: subreddits.length > MOST_SHOWN ? `The first ${MOST_SHOWN}. Name a subreddit to see another.` : "",
      embeds: all.map((each) => statsEmbed(each, Math.floor(ROOM / all.length))),
    };
  },
});
