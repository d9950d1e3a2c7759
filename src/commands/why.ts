import { SlashCommandBuilder } from "@discordjs/builders";
import type { Engine } from "../engine/engine.js";
import { explain } from "../engine/explain.js";
import { findItemId } from "../engine/find-item.js";
import { whyMessage } from "../notify/why-reply.js";
import { defineCommand, defineControl, type Reply, type Request } from "./command.js";

export const why = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("why")
    .setDescription("Show how each check and rule judged a post or comment")
    .addStringOption((option) => option.setName("item").setDescription("A link or a fullname").setRequired(true)),
  role: "moderator",
  handle: async (request, engine) => answer(request, engine, await findItemId(engine, request.text("item") ?? "")),
});

export const whyButton = defineControl({
  name: "why",
  role: "moderator",
  private: true,
  handle: (request, engine) => answer(request, engine, request.argument),
});

async function answer(request: Request, engine: Engine, itemId: string): Promise<Reply> {
  const explanation = await explain(engine, itemId);
  request.concerns({ itemId, subreddit: explanation.judgings[0]?.subject.subreddit });
  return whyMessage(explanation);
}
