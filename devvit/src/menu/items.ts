import type { ModeratorPermission } from "@devvit/web/server";
import type { FormField } from "@devvit/web/shared";
import { isDryRun } from "../../../src/engine/controls.js";
import type { ChatMessage } from "../../../src/model/chat.js";
import type { Actor, Interaction } from "../../../src/model/interaction.js";
import { holdId } from "../../../src/notify/hold-card.js";
import type { App } from "../app.js";
import { optionsOf, run } from "../commands.js";
import { CHANNELS, CODE_LASTS, startPairing, unpair } from "../discord/links.js";
import { plainText } from "./plain-text.js";

export interface Choice {
  actor: Actor;
  /** The post or comment whose menu it is. */
  targetId?: string;
  values: Interaction["options"];
}

export interface MenuItem {
  /** A moderator needs all of these, or else full permissions. */
  needs: ModeratorPermission[];
  /** With none, it acts at once. */
  form?(app: App): Promise<{ title: string; description?: string; fields: FormField[] } | string>;
  act(app: App, choice: Choice): Promise<ChatMessage>;
}

/** By the last part of each endpoint in devvit.json. */
export const MENU: Record<string, MenuItem> = {
  kill: command("kill", ["posts"]),
  status: command("status", ["posts"]),
  reload: command("reload", ["config"]),
  why: command("why", ["posts"]),
  // It may lift a ban.
  undo: command("undo", ["posts", "access"]),
  resume: withForm("resume", "Resume", ["config"]),
  modmail: withForm("modmail-reply", "Reply to modmail", ["mail"]),

  dryrun: {
    ...command("dryrun", ["config"]),
    async form(app) {
      const defaultValue = await isDryRun(app, app.subreddit);
      return { title: "Dry run", fields: [{ type: "boolean", name: "enabled", label: "Only rehearse", defaultValue }] };
    },
    act: (app, choice) =>
      command("dryrun", []).act(app, { ...choice, values: { enabled: choice.values.enabled === true } }),
  },

  held: {
    needs: ["posts", "access"],
    async form(app) {
      const hold = await app.store.holds.get(app.subreddit);
      if (!hold) return "No actions are held.";
      const key = `${app.subreddit.toLowerCase()}:${holdId(hold)}`;
      const options = ["Release", "Discard"].map((label) => ({ label, value: `${label.toLowerCase()}:${key}` }));
      const card = await app.store.outbox.get(`hold:${key}`);
      const description = card ? plainText(card.message) : undefined;
      return {
        title: "Held actions",
        description,
        fields: [{ type: "select", name: "button", label: "Decision", options, required: true }],
      };
    },
    async act(app, { actor, values }) {
      // The value comes back from the browser, and must not press any other button.
      const name = /^(release|discard):.*/.exec(typeof values.button === "string" ? values.button : "")?.[0] ?? "";
      return (await run(app, { type: "button", name, options: {}, actor })).message;
    },
  },

  pair: {
    needs: ["all"],
    form: async () => ({
      title: "Pair a Discord channel",
      description: "Invite the app's bot to your server first. In Discord, Developer Mode lets you copy these ids.",
      fields: [
        {
          type: "select",
          name: "channel",
          label: "Use it for",
          options: CHANNELS.map((value) => ({ label: value, value })),
          defaultValue: ["notifications"],
        },
        { type: "string", name: "channelId", label: "The channel's id", required: true },
        { type: "string", name: "modRoleId", label: "The id of the role that may use every command", required: true },
        { type: "string", name: "triageRoleId", label: "The id of a role that may handle only modmail" },
      ],
    }),
    async act(app, { values }) {
      const idOf = (name: string): string => (typeof values[name] === "string" ? values[name].trim() : "");
      const channel = values.channel === "modmail" ? "modmail" : "notifications";
      const ids = {
        channelId: idOf("channelId"),
        modRoleId: idOf("modRoleId"),
        triageRoleId: idOf("triageRoleId") || undefined,
      };
      const code = await startPairing(app, { channel, ...ids });
      return {
        text: `Within ${CODE_LASTS / 60} minutes, have someone with that role post this in the channel, picking the bot from Discord's list so that it is a mention:\n\n@Modhelm pair ${code}\n\nIf no answer comes, check that the bot may view the channel, read its history and send messages.`,
      };
    },
  },

  unpair: {
    needs: ["all"],
    async act(app) {
      await unpair(app);
      return { text: "No Discord channel is paired now." };
    },
  },
};

function command(name: string, needs: MenuItem["needs"]): MenuItem {
  return {
    needs,
    async act(app, { actor, targetId, values }) {
      const options = targetId ? { item: targetId } : values;
      return (await run(app, { type: "command", name, options, actor })).message;
    },
  };
}

/** The form has the command's own options. */
function withForm(name: string, title: string, needs: MenuItem["needs"]): MenuItem {
  const fields = (): FormField[] =>
    (optionsOf(name) ?? []).map(({ name, description, required, isFlag }) => {
      const label = description.replace(/;.*/, "");
      return isFlag
        ? { type: "boolean", name, label }
        : { type: name === "message" ? "paragraph" : "string", name, label, required };
    });
  return { ...command(name, needs), form: async () => ({ title, fields: fields() }) };
}
