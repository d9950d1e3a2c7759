import { SlashCommandBuilder } from "@discordjs/builders";
import { writeTimes } from "../actions/quotas.js";
import { allowance, type BotRules, mayRead, mayWrite, type WriteKind } from "../bot-rules/index.js";
import { BOT_RULES_PAGE, refreshBotRules, storedBotRules } from "../engine/bot-rules-pages.js";
import type { Engine } from "../engine/engine.js";
import type { Embed } from "../model/chat.js";
import { codeBlock } from "../notify/escape.js";
import { noticeEmbed } from "../notify/notices.js";
import { MOST_EMBEDS } from "../notify/pack.js";
import { defineCommand } from "./command.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

export const botrules = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("botrules")
    .setDescription("Show a subreddit's bot-rules page, and what is left of its allowance")
    .addStringOption(subredditOption("By default, all of them")),
  role: "moderator",
  choices: { subreddit: subredditChoices },
  async handle(request, engine) {
    const subreddits = chosenSubreddits(request, engine);
    return {
      text: subreddits.length > MOST_EMBEDS ? `The first ${MOST_EMBEDS}. Name a subreddit to see another.` : "",
      embeds: await Promise.all(subreddits.slice(0, MOST_EMBEDS).map((subreddit) => embedFor(engine, subreddit))),
    };
  },
});

async function embedFor(engine: Engine, subreddit: string): Promise<Embed> {
  const { text: page, trouble, readAt } = await refreshBotRules(engine, subreddit, "command");
  const rules = await storedBotRules(engine, subreddit);
  const fields = [
    { name: "Reading", value: mayRead(rules) ? "Allowed" : "Forbidden", inline: true },
    { name: "Comments", value: await left(engine, subreddit, rules, "comments"), inline: true },
    { name: "Submissions", value: await left(engine, subreddit, rules, "submissions"), inline: true },
    ...(trouble ? [{ name: "The latest edit was not loaded", value: codeBlock(trouble, 1000) }] : []),
  ];
  const text = page
    ? codeBlock(page, 2500, "json")
    : `No page is loaded, so there are no limits. Set them at https://old.reddit.com/r/${subreddit}/wiki/edit/${BOT_RULES_PAGE}`;
  return noticeEmbed(
    { title: `The bot-rules of r/${subreddit}`, text, tone: trouble ? "warning" : "neutral", fields },
    readAt,
  );
}

async function left(engine: Engine, subreddit: string, rules: BotRules | null, kind: WriteKind): Promise<string> {
  const now = engine.clock.now();
  if (!mayWrite(rules, kind, [], now).allowed) return "Forbidden";
  const limits = allowance(rules, kind, await writeTimes(engine, subreddit, kind, 0), now);
  return limits.map(({ left, amount, period }) => `${left} of ${amount} left this ${period}`).join("\n") || "No limit";
}
