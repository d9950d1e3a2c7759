import { SlashCommandBuilder } from "@discordjs/builders";
import type { Engine } from "../engine/engine.js";
import { findItemId } from "../engine/find-item.js";
import { undoItem } from "../engine/undo.js";
import { type CheckScope, previewUndo, undoCheck } from "../engine/undo-check.js";
import { HOUR } from "../model/clock.js";
import { sameName } from "../model/item.js";
import { counted } from "../model/text.js";
import { checkUndoEmbed, previewEmbed, undoEmbed } from "../notify/undo-reply.js";
import { defineCommand, defineControl, Mistake, type Reply, type Request } from "./command.js";
import { checkChoices, momentChoices, momentOption, suggested } from "./options.js";
import { recall, remember } from "./remembered.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

export const undo = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("undo")
    .setDescription("Reverse what one check has done lately, or what the bot did to one item")
    .addStringOption(suggested("check", "The check whose work to reverse. You are shown the count and asked first"))
    .addStringOption(suggested("since", "How far back, such as 6 hours. By default, 1 hour"))
    .addStringOption(subredditOption("By default, all of them"))
    .addStringOption((option) => option.setName("item").setDescription("In place of a check: a link or a fullname")),
  role: "moderator",
  choices: { check: checkChoices, since: momentChoices, subreddit: subredditChoices },
  async handle(request, engine) {
    const [check, item] = [request.text("check"), request.text("item")];
    if (item && !check) return undoOne(request, engine, await findItemId(engine, item));
    if (item || !check) throw new Mistake("Name either a check or an item");

    const until = engine.clock.now();
    const since = momentOption(request, "since", until) ?? until - HOUR;
    const scope: CheckScope = { subreddits: chosenSubreddits(request, engine), check, since, until };
    const preview = await previewUndo(engine, scope);
    const embeds = [previewEmbed(preview, check, since)];
    if (preview.subjects.length > 0) {
      const label = `Undo on ${counted(preview.subjects.length, "item")}`;
      return { embeds, buttons: [[{ id: `undo-check:${await remember(engine, scope)}`, label, style: "danger" }]] };
    }
    if ((await checkChoices(request, engine)).some(({ value }) => sameName(value, check))) return { embeds };
    throw new Mistake(`No check is named "${check}". Pick one of the suggestions`);
  },
});

export const undoButton = defineControl({
  name: "undo",
  role: "moderator",
  handle: (request, engine) => undoOne(request, engine, request.argument),
});

export const undoCheckButton = defineControl({
  name: "undo-check",
  role: "moderator",
  async handle(request, engine) {
    const scope = await recall<CheckScope>(engine, request.argument);
    const { reports, untried } = await undoCheck(engine, scope, request.actor.name);
    return reports.length > 0
      ? { embeds: [checkUndoEmbed(reports, untried, scope.check)] }
      : "That has been undone already.";
  },
});

async function undoOne(request: Request, engine: Engine, itemId: string): Promise<Reply> {
  const report = await undoItem(engine, itemId, request.actor.name);
  if (!report) throw new Mistake("The bot has done nothing to that item");
  request.concerns({ subreddit: report.subject.subreddit, itemId });
  return { embeds: [undoEmbed(report)] };
}
