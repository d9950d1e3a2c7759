import { SlashCommandBuilder } from "@discordjs/builders";
import { refreshBotRules } from "../engine/bot-rules-pages.js";
import type { Engine } from "../engine/engine.js";
import { PassingFailure } from "../model/errors.js";
import { configNotice } from "../notify/config-notice.js";
import { fitLines, shown } from "../notify/escape.js";
import { type Notice, noticeEmbed } from "../notify/notices.js";
import { MOST_EMBEDS } from "../notify/pack.js";
import { defineCommand } from "./command.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

export const reload = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("reload")
    .setDescription("Read the config now, and say what changed or what is wrong")
    .addStringOption(subredditOption("By default, all of them")),
  role: "moderator",
  choices: { subreddit: subredditChoices },
  async handle(request, engine) {
    const notices = await Promise.all(chosenSubreddits(request, engine).map((name) => reloadOne(engine, name)));
    const news = notices.toSorted((a, b) => Number(a.tone === "muted") - Number(b.tone === "muted"));
    const rest = news.slice(MOST_EMBEDS).map(({ title }) => `${shown(title, 200)}.`);
    const embeds = news.slice(0, MOST_EMBEDS).map((notice) => noticeEmbed(notice, engine.clock.now()));
    return { text: fitLines(rest, 1900), embeds };
  },
});

async function reloadOne(engine: Engine, subreddit: string): Promise<Notice> {
  try {
    const [report] = await Promise.all([
      engine.configs.refresh(subreddit, "command"),
      refreshBotRules(engine, subreddit, "command"),
    ]);
    return configNotice(report);
  } catch (error) {
    if (!(error instanceof PassingFailure)) throw error;
    return { title: `The wiki of r/${subreddit} could not be read`, text: shown(error.message, 1000), tone: "harsh" };
  }
}
