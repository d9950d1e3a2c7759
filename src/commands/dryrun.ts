import { SlashCommandBuilder } from "@discordjs/builders";
import { isDryRun } from "../engine/controls.js";
import type { Engine } from "../engine/engine.js";
import { fitLines, shownInline } from "../notify/escape.js";
import { defineCommand } from "./command.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

export const dryrun = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("dryrun")
    .setDescription("Show or set whether the bot only says what it would do")
    .addBooleanOption((option) => option.setName("enabled").setDescription("True rehearses, false acts for real"))
    .addStringOption(subredditOption("By default, all of them")),
  role: "moderator",
  urgent: true,
  choices: { subreddit: subredditChoices },
  async handle(request, engine) {
    const enabled = request.flag("enabled");
    const subreddits = chosenSubreddits(request, engine);
    if (enabled !== undefined) for (const subreddit of subreddits) await engine.store.modes.put(subreddit, enabled);

    const lines = await Promise.all(subreddits.map((subreddit) => modeLine(engine, subreddit)));
    const note = enabled === false ? "\nThis holds for new items. What was only rehearsed stays undone." : "";
    return fitLines(lines, 1800) + note;
  },
});

async function modeLine(engine: Engine, subreddit: string): Promise<string> {
  const keys = (await engine.configs.get(subreddit))?.config.options.dryRunKeys ?? [];
  const mode = (await isDryRun(engine, subreddit))
    ? "is in **dry run**: actions are shown here and not sent to Reddit."
    : "is **live**.";
  const kept = keys.length > 0 ? ` A \`dryRun\` key keeps these dry: ${shownInline(keys.join("; "), 900)}.` : "";
  return `r/${shownInline(subreddit)} ${mode}${kept}`;
}
