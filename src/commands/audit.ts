import { SlashCommandBuilder } from "@discordjs/builders";
import { actionKinds } from "../actions/kinds/index.js";
import { type AuditFilter, auditRows } from "../engine/audit-rows.js";
import type { Engine } from "../engine/engine.js";
import { findItemId } from "../engine/find-item.js";
import { BOT_ACTOR } from "../model/audit.js";
import type { Button } from "../model/chat.js";
import { counted } from "../model/text.js";
import { auditCsv } from "../notify/audit-csv.js";
import { AUDIT_PAGE, auditEmbed } from "../notify/audit-reply.js";
import { defineCommand, defineControl, type Reply } from "./command.js";
import { asChoices, checkChoices, momentChoices, momentOption, suggested, userOption } from "./options.js";
import { recall, remember } from "./remembered.js";
import { chosenSubreddits, subredditChoices, subredditOption } from "./subreddit-option.js";

export const audit = defineCommand({
  builder: new SlashCommandBuilder()
    .setName("audit")
    .setDescription("Search the log of what the bot and the team have done")
    .addStringOption((option) => option.setName("user").setDescription("The Reddit user whom it concerns"))
    .addStringOption(suggested("check", "A check's name"))
    .addStringOption(suggested("action", "An action such as remove, or a command such as kill"))
    .addStringOption(suggested("moderator", "Who did it: a name in Discord, or on Reddit"))
    .addStringOption(suggested("since", "Such as 6 hours, or 2026-12-01"))
    .addStringOption(suggested("until", "Such as 1 hour, or 2026-12-02 18:00 (UTC)"))
    .addStringOption((option) => option.setName("item").setDescription("A link or a fullname"))
    .addStringOption(subredditOption("By default, all of them"))
    .addBooleanOption((option) => option.setName("csv").setDescription("Send every match as a file for a spreadsheet")),
  role: "moderator",
  private: true,
  choices: {
    check: checkChoices,
    action: async (_, engine) =>
      asChoices([...actionKinds.map(({ kind }) => kind), ...(await lately(engine, "action"))]),
    moderator: async (_, engine) => asChoices([...(await lately(engine, "actor")), BOT_ACTOR]),
    since: momentChoices,
    until: momentChoices,
    subreddit: subredditChoices,
  },
  async handle(request, engine) {
    const now = engine.clock.now();
    const item = request.text("item");
    const filter: AuditFilter = {
      user: userOption(request, "user"),
      check: request.text("check"),
      action: request.text("action")?.replace(/^\//, ""),
      actor: request.text("moderator")?.replace(/^(@|\/?u\/)/i, ""),
      since: momentOption(request, "since", now),
      until: momentOption(request, "until", now),
      itemId: item && (await findItemId(engine, item)),
      subreddit: request.text("subreddit") && chosenSubreddits(request, engine)[0],
      eventful: item === undefined,
    };
    return request.flag("csv") ? exported(engine, filter) : paged(engine, filter, 1);
  },
});

export const auditPageButton = defineControl({
  name: "audit-page",
  role: "moderator",
  private: true,
  async handle({ argument }, engine) {
    const [key = "", page, before] = argument.split(":");
    return paged(engine, await recall<AuditFilter>(engine, key), Number(page), Number(before));
  },
});

export const auditCsvButton = defineControl({
  name: "audit-csv",
  role: "moderator",
  private: true,
  handle: async ({ argument }, engine) => exported(engine, await recall<AuditFilter>(engine, argument)),
});

async function paged(engine: Engine, filter: AuditFilter, page: number, before?: number): Promise<Reply> {
  const found = await engine.store.audit.find({ ...filter, before, limit: AUDIT_PAGE + 1 });
  const rows = found.slice(0, AUDIT_PAGE);
  const embeds = [auditEmbed(rows, filter, page)];
  if (rows.length === 0) return { embeds };
  const key = await remember(engine, filter);
  const older: Button = { id: `audit-page:${key}:${page + 1}:${rows.at(-1)?.id}`, label: "Older" };
  return {
    embeds,
    buttons: [[...(found.length > rows.length ? [older] : []), { id: `audit-csv:${key}`, label: "CSV" }]],
  };
}

async function exported(engine: Engine, filter: AuditFilter): Promise<Reply> {
  const { text, count, isCut } = await auditCsv(auditRows(engine, filter));
  if (count === 0) return "No entry matches.";
  const rest = isCut ? " Older ones did not fit in one file: ask for them with `until`." : "";
  return {
    text: `${counted(count, "row")}, newest first. Times are in UTC.${rest}`,
    files: [{ name: "audit.csv", text }],
  };
}

async function lately({ store }: Engine, field: "action" | "actor"): Promise<string[]> {
  return (await store.audit.find({ type: "command", limit: 200 })).flatMap((row) => row[field] ?? []);
}
