import { SlashCommandBuilder } from "@discordjs/builders";
import { decodeText } from "../config/decode.js";
import { LIMITS } from "../config/limits.js";
import { formatProblem, isError } from "../config/problems.js";
import { backtest as runBacktest } from "../engine/backtest.js";
import { compileDraft } from "../engine/drafts.js";
import type { Engine } from "../engine/engine.js";
import type { SourceText } from "../model/config.js";
import { backtestEmbed } from "../notify/backtest-reply.js";
import { codeBlock, shownInline } from "../notify/escape.js";
import { COLOURS } from "../notify/notices.js";
import { defineCommand, Mistake, type Request } from "./command.js";
import { oneSubreddit } from "./options.js";
import { subredditChoices, subredditOption } from "./subreddit-option.js";

/** The longest config, in UTF-16 and with Windows' line ends. */
const LARGEST_FILE = 4 * LIMITS.characters;
const STYLE = { room: 3600, quotes: true };

export const backtest = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("backtest")
    .setDescription("Try a draft config on recent items, and change nothing. With no draft, try the running one")
    .addStringOption((option) => option.setName("page").setDescription("The wiki page that holds the draft"))
    .addAttachmentOption((option) =>
      option.setName("file").setDescription("In place of a page: a config or .rule file"),
    )
    .addStringOption(subredditOption("Needed if Modhelm moderates several")),
  role: "moderator",
  choices: { subreddit: subredditChoices },
  async handle(request, engine) {
    const subreddit = oneSubreddit(request, engine);
    const source = await readDraft(request, engine, subreddit);
    const running = (await engine.configs.get(subreddit))?.config ?? null;
    if (!source) {
      if (!running) throw new Mistake(`r/${subreddit} has no config yet. Name a wiki page, or attach a file`);
      const summary = await runBacktest(engine, subreddit, running, null);
      return { embeds: [backtestEmbed(summary, `Backtest of the running config of r/${subreddit}`, STYLE)] };
    }

    const { config, problems } = await compileDraft(engine, subreddit, source);
    const telling = problems.filter((problem) => (config ? problem.severity === "warning" : isError(problem)));
    const listed = codeBlock(telling.map(formatProblem).join("\n\n"), config ? 700 : 3500);
    if (!config) return { embeds: [{ title: "The draft has errors", description: listed, color: COLOURS.harsh }] };

    const summary = await runBacktest(engine, subreddit, config, running);
    const warnings = telling.length > 0 ? [{ title: "Warnings", description: listed, color: COLOURS.warning }] : [];
    return { embeds: [backtestEmbed(summary, `Backtest of ${shownInline(source.name, 150)}`, STYLE), ...warnings] };
  },
});

async function readDraft(request: Request, engine: Engine, subreddit: string): Promise<SourceText | null> {
  const { file } = request.options;
  const page = request.text("page")?.replace(/^(.*?\/)?wiki\/(edit\/)?|\/?([?#].*)?$/gi, "");
  if (typeof file === "object") {
    if (page) throw new Mistake("Give either a page or a file");
    if (file.size > LARGEST_FILE) throw new Mistake(`${file.name} is too large: a config has at most 512 KB of text`);
    return { name: file.name, text: decodeText(await file.read()) };
  }
  if (page === undefined) return null;
  const found = await engine.reddit("command").wikiPage(subreddit, page);
  if (!found) throw new Mistake(`r/${subreddit} has no wiki page "${page}". Modhelm reads the wiki of old.reddit.com`);
  return { name: `r/${subreddit}/wiki/${page}`, text: found.text };
}
