import { SlashCommandBuilder } from "@discordjs/builders";
import { kill as engage } from "../engine/controls.js";
import { StorageFailure } from "../model/store.js";
import { moment, shownInline } from "../notify/escape.js";
import { defineCommand } from "./command.js";

export const kill = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("kill")
    .setDescription("Stop everything that the bot does on Reddit, until /resume")
    .addStringOption((option) => option.setName("reason").setDescription("Why, for the rest of the team"))
    .addBooleanOption((option) => option.setName("shutdown").setDescription("Also end the bot's process")),
  role: "moderator",
  urgent: true,
  async handle(request, engine) {
    const reason = request.text("reason");
    const shutdown = request.flag("shutdown") && engine.shutdown;
    if (shutdown) request.afterReply(shutdown);
    const next = shutdown ? "The process is ending. Start it again, then use /resume." : "Use /resume to start again.";
    try {
      const earlier = await engage(engine, request.actor.name, reason);
      if (earlier) return `${shownInline(earlier.by)} already halted Modhelm ${moment(earlier.at)}. ${next}`;
      return `**Halted** by ${shownInline(request.actor.name)}${reason ? `: ${shownInline(reason, 500)}` : "."}\nNothing automatic reaches Reddit now, also after a restart. ${next}`;
    } catch (error) {
      if (!(error instanceof StorageFailure && engine.setHalted)) throw error;
      return `**Halted, but only until the next restart:** ${shownInline(error.message)}. Use /kill again once that is mended.`;
    }
  },
});
