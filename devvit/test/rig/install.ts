import { AsyncResource } from "node:async_hooks";
import { once } from "node:events";
import { type IncomingMessage, request, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { UiResponse } from "@devvit/web/shared";
import { expect, onTestFinished, vi } from "vitest";
import { IDS } from "../../../src/sandbox/discord/guild.js";
import type { LocalMessage } from "../../../src/sandbox/discord/message.js";
import type { LocalThing } from "../../../src/sandbox/reddit/local-reddit.js";
import manifest from "../../devvit.json" with { type: "json" };
import { createAppServer } from "../../src/server.js";
import { FetchedDiscord } from "./discord.js";
import { headersFor, localReddit, movableTime, SUB, serve, settings } from "./platform.js";
import { redditPlugins } from "./plugins.js";

export const REMOVE_GIVEAWAYS = `
checks:
  - name: No giveaways
    kind: submission
    rules: [{ kind: regex, criteria: [{ regex: /giveaway/i }] }]
    actions: [{ kind: remove }, { kind: comment, distinguish: true, content: Please read the rules. }]
`;

/** Plays Reddit's part towards a server: it calls only the endpoints that devvit.json names, over loopback. */
export async function platformFor(server: Server, subreddit: string) {
  server.emit = AsyncResource.bind(server.emit.bind(server));
  if (!server.listening) await once(server.listen(0, "127.0.0.1"), "listening");
  const bugs: unknown[] = [];
  for (const level of ["log", "warn"] as const) vi.spyOn(console, level).mockImplementation(() => {});
  vi.spyOn(console, "error").mockImplementation((line: string) => (line.startsWith("Bug") ? bugs.push(line) : 0));
  onTestFinished(() => {
    server.close().closeAllConnections();
    expect(bugs).toEqual([]);
  });

  async function send(path: string | undefined, body: object, username?: string) {
    const { port } = server.address() as AddressInfo;
    const headers = headersFor(subreddit, username);
    const sending = request({ host: "127.0.0.1", port, path, method: "POST", headers }).end(JSON.stringify(body));
    const [response] = (await once(sending, "response")) as [IncomingMessage];
    return (await json(response)) as UiResponse;
  }
  const { triggers, forms, scheduler, menu } = manifest;
  return {
    send,
    trigger: (type: string, payload: object = {}) => send(triggers[`on${type}` as "onModMail"], { type, ...payload }),
    job: () => send(scheduler.tasks.job.endpoint, {}),
    /** Picks a menu item, and fills in its form if `values` are given. Gives all that is then shown. */
    menu: async (label: string, more: { by?: string; on?: { id: string }; values?: object } = {}) => {
      const { by = "maya", on, values } = more;
      const endpoint = menu.items.find((item) => item.label === `Modhelm: ${label}`)?.endpoint;
      let shown = await send(endpoint, { location: on ? "post" : "subreddit", targetId: on?.id ?? "t5_home" }, by);
      if (values && shown.showForm) shown = await send(forms[shown.showForm.name as "pair"], values, by);
      return typeof shown.showToast === "string" ? shown.showToast : JSON.stringify(shown.showForm);
    },
  };
}

/** The app, newly installed and live, between the local Reddit and the local Discord. */
export async function install(
  setup: { config?: string | null; paired?: boolean; dryRun?: boolean; server?: Server } = {},
) {
  const { config = REMOVE_GIVEAWAYS, paired = true, dryRun = false, server = createAppServer() } = setup;
  const skip = movableTime();
  const { reddit, ask } = localReddit();
  const discord = new FetchedDiscord();
  const site = { hasNewWiki: false };
  const plugins = redditPlugins(ask, site);
  serve({ ...plugins, HTTP: discord.plugin });
  const platform = await platformFor(server, SUB);
  onTestFinished(() => expect(discord.state.faults).toEqual([]));
  const maya = discord.person("maya", "moderator");

  /** Writes in Discord, lets the job run, and gives the answer. */
  async function say(text: string, more: { by?: typeof maya; to?: LocalMessage; channelId?: string } = {}) {
    const before = discord.messages.length;
    discord.write(more.by ?? maya, text, more);
    await platform.job();
    return discord.messages.slice(before).find(({ text }) => text.startsWith(`r/${SUB}`));
  }

  async function pairingCode(channel: "notifications" | "modmail" = "notifications") {
    settings.discordToken = discord.state.token;
    const roles = { modRoleId: IDS.roles.moderator, triageRoleId: IDS.roles.triage };
    const values = { channel: [channel], channelId: IDS.channels[channel], ...roles };
    return /pair (\w{12})/.exec(await platform.menu("Pair Discord", { values }))?.[1];
  }

  if (config) reddit.editWiki("modhelm", config);
  await platform.trigger("AppInstall");
  if (paired) await say(`@Modhelm pair ${await pairingCode()}`);
  if (!dryRun) await platform.menu("Dry run", { values: { enabled: false } });

  const announce = ({ id, kind }: LocalThing) =>
    kind === "comment"
      ? platform.trigger("CommentCreate", { comment: { id } })
      : platform.trigger("PostCreate", { post: { id } });
  return {
    ...platform,
    reddit,
    discord,
    site,
    plugins,
    maya,
    skip,
    say,
    pairingCode,
    announce,
    /** Posts, and fires the trigger. */
    post: async (title: string = "Free giveaway", author: string = "spammer") => {
      const thing = reddit.submit({ author, title });
      await announce(thing);
      return thing;
    },
    /** Lets that much time pass, then the job run. */
    later: async (seconds: number) => {
      skip(seconds);
      await platform.job();
    },
    cardOf: ({ id }: { id: string }) => discord.messages.find(({ embeds }) => embeds[0]?.footer?.text.includes(id)),
    everything: () => discord.messages.map(({ text }) => text).join("\n\n"),
  };
}
