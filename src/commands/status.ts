import { SlashCommandBuilder } from "@discordjs/builders";
import { statusOf } from "../engine/status.js";
import { statusButtons, statusEmbed } from "../notify/status-reply.js";
import { defineCommand } from "./command.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

export const status = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("status")
    .setDescription("Show each subreddit's mode, config, last poll and backlog, with the budget and any faults")
    .addStringOption(subredditOption("By default, all of them")),
  role: "moderator",
  choices: { subreddit: subredditChoices },
  async handle(request, engine) {
    const found = await statusOf(engine, chosenSubreddits(request, engine));
    return { embeds: [statusEmbed(found)], buttons: statusButtons(found) };
  },
});
