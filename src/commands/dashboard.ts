import { SlashCommandBuilder } from "@discordjs/builders";
import { decodeText } from "../config/decode.js";
import { publishConfig } from "../engine/config-publishing.js";
import { describeSeconds } from "../model/duration.js";
import { configNotice } from "../notify/config-notice.js";
import { shownInline } from "../notify/escape.js";
import { noticeEmbed } from "../notify/notices.js";
import { defineCommand, defineControl, Mistake } from "./command.js";
import { oneSubreddit } from "./options.js";

export const dashboard = defineCommand({
  builder: new SlashCommandBuilder().setName("dashboard").setDescription("Get your private link to the web dashboard"),
  role: "moderator",
  private: true,
  async handle({ actor }, engine) {
    const link = engine.dashboardLink?.(actor);
    if (!link) throw new Mistake("The dashboard is off. Whoever runs the bot can turn it on with MODHELM_WEB_PORT");
    return `<${link.url}>\nThis link logs in as you, so keep it to yourself. It works once, within ${describeSeconds(link.seconds)}.`;
  },
});

/** The config editor's Publish. The draft comes as a file, so that the audit row names it and does not quote it. */
export const publishForm = defineControl({
  name: "publish",
  role: "moderator",
  async handle(request, engine) {
    const subreddit = oneSubreddit(request, engine);
    const { file } = request.options;
    if (typeof file !== "object") throw new Mistake("There is no draft to publish");
    const [{ name }, note] = [request.actor, request.text("note")];
    const report = await publishConfig(engine, subreddit, {
      text: decodeText(await file.read()),
      previous: request.text("previous") ?? null,
      reason: `${name}, on the dashboard${note ? `: ${note}` : ""}`,
    });
    const embeds = [noticeEmbed(configNotice(report), engine.clock.now())];
    if (report.outcome === "unchanged") return { embeds };
    const text = `${shownInline(name)} published the config of r/${shownInline(subreddit)}`;
    return { text: note ? `${text}: ${shownInline(note)}` : `${text}.`, embeds };
  },
});
