import { SlashCommandBuilder } from "@discordjs/builders";
import { forgetExamples } from "../engine/mail/suggestions.js";
import { counted } from "../model/text.js";
import { shownInline } from "../notify/escape.js";
import { defineCommand } from "./command.js";
import { templateChoices } from "./modmail-reply.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

export const modmailForget = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("modmail-forget")
    .setDescription("Clear the examples that modmail suggestions have learned from volunteers")
    .addStringOption((option) => option.setName("answer").setDescription("Only this answer's").setAutocomplete(true))
    .addStringOption(subredditOption("Only this subreddit's")),
  role: "moderator",
  choices: { answer: templateChoices, subreddit: subredditChoices },
  async handle(request, engine) {
    const name = request.text("answer");
    let count = 0;
    for (const subreddit of chosenSubreddits(request, engine)) count += await forgetExamples(engine, subreddit, name);
    const of = name ? ` of “${shownInline(name)}”` : "";
    if (count === 0) return `There are no learned examples${of}.`;
    return `Cleared ${counted(count, "learned example")}${of}. The config's own examples stay.`;
  },
});
