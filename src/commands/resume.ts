import { SlashCommandBuilder } from "@discordjs/builders";
import { resume as release } from "../engine/controls.js";
import { defineCommand } from "./command.js";

export const resume = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("resume")
    .setDescription("Start moderating again after /kill")
    .addBooleanOption((option) =>
      option.setName("backlog").setDescription("Also judge what was waiting or has arrived since"),
    ),
  role: "moderator",
  async handle(request, engine) {
    const backlog = request.flag("backlog") ?? false;
    if (!(await release(engine, backlog))) return "Modhelm is running already.";
    return backlog
      ? "**Running again.** What was waiting or has arrived since is judged first, under the config as it is now."
      : "**Running again,** from now on. What was waiting or has arrived since is left alone.";
  },
});
