import { SlashCommandBuilder } from "@discordjs/builders";
import { checkNames } from "../config/describe.js";
import { configEdits, configRevisions, planRollback } from "../engine/config-history.js";
import { type Publication, publishConfig } from "../engine/config-publishing.js";
import type { Engine } from "../engine/engine.js";
import { describeSeconds } from "../model/duration.js";
import type { Choice } from "../model/interaction.js";
import { configNotice, shortRevision } from "../notify/config-notice.js";
import { configMessage, editMessage, historyEmbed, rollbackMessage } from "../notify/config-reply.js";
import { shownInline } from "../notify/escape.js";
import { noticeEmbed } from "../notify/notices.js";
import { defineCommand, defineControl, Mistake, type Reply, type Request } from "./command.js";
import { oneSubreddit, suggested } from "./options.js";
import { recall, remember } from "./remembered.js";
import { subredditChoices, subredditOption } from "./subreddit-option.js";

interface Proposal extends Omit<Publication, "reason"> {
  subreddit: string;
  revision: string;
}

const EDITS_SHOWN = 5;
/** Discord waits three seconds for suggestions. */
const SUGGESTING_SECONDS = 2;
const whichSubreddit = subredditOption("Needed if Modhelm moderates several");

export const config = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("config")
    .setDescription("Show the config and its history, or go back to an earlier one")
    .addSubcommand((sub) =>
      sub.setName("show").setDescription("Show the running config").addStringOption(whichSubreddit),
    )
    .addSubcommand((sub) =>
      sub
        .setName("history")
        .setDescription("Show the latest edits, and what each changed")
        .addStringOption(whichSubreddit)
        .addStringOption(suggested("revision", "Show all that this one changed")),
    )
    .addSubcommand((sub) =>
      sub
        .setName("rollback")
        .setDescription("Put an earlier revision back on the wiki. You are shown the differences and asked first")
        .addStringOption(whichSubreddit)
        .addStringOption(suggested("revision", "By default, the one before the latest")),
    ),
  role: "moderator",
  choices: { subreddit: subredditChoices, revision: revisionChoices },
  async handle(request, engine) {
    const subreddit = oneSubreddit(request, engine);
    if (request.subcommand === "history") return history(engine, subreddit, request.text("revision"));
    if (request.subcommand === "rollback") return proposeRollback(engine, subreddit, request.text("revision"));

    const [state, live] = [await engine.store.configs.get(subreddit), await engine.configs.get(subreddit)];
    if (!state?.good || !live) throw new Mistake(`No config is running in r/${subreddit}. /reload says why`);
    return configMessage(subreddit, state.good, checkNames(live.config), state.trouble !== null);
  },
});

export const rollbackButton = defineControl({
  name: "rollback",
  role: "moderator",
  async handle(request, engine) {
    const { subreddit, revision, ...edit } = await recall<Proposal>(engine, request.argument);
    const { name } = request.actor;
    request.concerns({ subreddit });
    const report = await publishConfig(engine, subreddit, { ...edit, reason: `${name} rolled back to ${revision}` });
    const text = `${shownInline(name)} rolled the config of r/${shownInline(subreddit)} back to revision ${revision}.`;
    if (report.outcome === "loaded" || report.outcome === "unchanged") return `${text} It is running now.`;
    return { text, embeds: [noticeEmbed(configNotice(report), engine.clock.now())] };
  },
});

async function history(engine: Engine, subreddit: string, revision: string | undefined): Promise<Reply> {
  const edits = await configEdits(engine, subreddit, revision ? 1 : EDITS_SHOWN, revision);
  if (revision && edits[0]) return editMessage(edits[0]);
  const running = (await engine.store.configs.get(subreddit))?.good?.revision?.id;
  return { embeds: [historyEmbed(subreddit, edits, running)] };
}

async function proposeRollback(engine: Engine, subreddit: string, revision: string | undefined): Promise<Reply> {
  const { current, target, changes } = await planRollback(engine, subreddit, revision);
  const proposal: Proposal = {
    subreddit,
    revision: shortRevision(target.revision.id),
    text: target.text,
    previous: current.revision.id,
  };
  return {
    ...rollbackMessage(subreddit, current, target, changes),
    buttons: [[{ id: `rollback:${await remember(engine, proposal)}`, label: "Roll back", style: "danger" }]],
  };
}

/** Every keystroke asks, so the list is kept for a moment, and for no longer than the page stays as it was last read. */
async function revisionChoices(request: Request, engine: Engine): Promise<Choice[]> {
  const { store, clock, answers } = engine;
  const subreddit = oneSubreddit(request, engine);
  const lastRead = (await store.configs.get(subreddit))?.lastRead ?? "";
  const asking = answers.get(["revisions", subreddit, lastRead], "command", () => configRevisions(engine, subreddit));
  const answered = new AbortController();
  const revisions = await Promise.race([asking.catch(() => []), clock.sleep(SUGGESTING_SECONDS, answered.signal)]);
  answered.abort();
  return (revisions ?? []).map(({ id, at, author, reason }) => ({
    name: [shortRevision(id), `${describeSeconds(clock.now() - at)} ago`, author, reason].filter(Boolean).join(" · "),
    value: id,
  }));
}
