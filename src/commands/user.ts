import { SlashCommandBuilder } from "@discordjs/builders";
import { reportOnUser } from "../engine/user-report.js";
import { userEmbed } from "../notify/user-reply.js";
import { defineCommand, Mistake } from "./command.js";
import { userOption } from "./options.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

/** Each subreddit costs up to five of Reddit's calls. */
const MOST_SUBREDDITS = 5;

export const user = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("user")
    .setDescription("Show an author's standing, where they post, their notes, and what the bot has done to them")
    .addStringOption((option) => option.setName("name").setDescription("A name or a profile's link").setRequired(true))
    .addStringOption(subredditOption("By default, all of them")),
  role: "moderator",
  private: true,
  choices: { subreddit: subredditChoices },
  async handle(request, engine) {
    const name = userOption(request, "name");
    if (!name) throw new Mistake("Name a Reddit user");
    const subreddits = chosenSubreddits(request, engine);
    request.concerns({ user: name });
    const report = await reportOnUser(engine, name, subreddits.slice(0, MOST_SUBREDDITS));
    return {
      text:
        subreddits.length > MOST_SUBREDDITS
          ? `In the first ${MOST_SUBREDDITS} subreddits. Name one to see another.`
          : "",
      embeds: [userEmbed(report, engine.clock.now())],
    };
  },
});
