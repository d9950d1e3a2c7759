import { expect, test, vi } from "vitest";
import { DAY } from "../../src/model/clock.js";
import { IDS } from "../../src/sandbox/discord/guild.js";
import { WEBHOOK } from "./rig/discord.js";
import { install, REMOVE_GIVEAWAYS } from "./rig/install.js";
import { SUB, settings, useDevvit } from "./rig/platform.js";

useDevvit();

test("a channel is paired only by the menu's code, from someone with the role, in time", async () => {
  const { say, pairingCode, discord, skip } = await install({ paired: false });
  const expired = await pairingCode();
  skip(901);
  expect(await say(`@Modhelm pair ${expired}`)).toBeUndefined();

  const code = await pairingCode();
  expect([await say("@Modhelm status"), await say("@Modhelm pair 0123456789ab")]).toEqual([undefined, undefined]);
  expect((await say(`@Modhelm pair ${code}`, { by: discord.person("sam", null) }))?.text).toContain("moderator role");
  expect((await say(`@Modhelm pair ${code}`))?.text).toContain("is paired");
  expect((await say("@Modhelm status"))?.text).toContain("Modhelm is running");
});

test("kill stops all calls to Reddit, and resume with the backlog judges what came meanwhile", async () => {
  const { reddit, say, post, later } = await install();
  const first = await post();
  expect((await say("@Modhelm kill checking the rule"))?.text).toContain("Halted by maya: checking the rule");
  reddit.calls.splice(0);
  const second = await post();
  await later(120);
  expect(reddit.calls).toEqual([]);

  await say("@Modhelm resume backlog");
  await later(10);
  expect(reddit.removed()).toEqual([first, second]);
});

test("resume without the backlog leaves it alone", async () => {
  const { reddit, say, post, later, skip } = await install();
  await say("@Modhelm /kill");
  await post();
  skip(5);
  await say("@Modhelm resume");
  const fresh = await post();
  await later(70);
  await later(10);
  expect(reddit.removed()).toEqual([fresh]);
});

test("reload, dryrun, why and undo are served, also as replies to a card", async () => {
  const { reddit, say, post, cardOf } = await install();
  const [first, second] = [await post(), await post()];
  expect((await say("@Modhelm reload"))?.text).toContain("has not changed");
  expect((await say(`@Modhelm why https://redd.it/${first.id.slice(3)}`))?.text).toContain("No giveaways");
  expect(cardOf(first)?.text).toContain("undo · why");
  expect((await say("@Modhelm Why", { to: cardOf(first) }))?.text).toContain("No giveaways");

  await say("@Modhelm undo", { to: cardOf(first) });
  expect([reddit.removed(), reddit.botComments(first)]).toEqual([[second], []]);
  expect(cardOf(first)?.text).toContain("Undone by maya");
  await say(`@Modhelm undo ${second.id}`);
  expect(reddit.removed()).toEqual([]);

  expect((await say("@Modhelm dryrun on"))?.text).toContain("is in dry run");
  await post();
  expect(reddit.removed()).toEqual([]);
});

test("a whole check is undone after a second reply", async () => {
  const { reddit, say, post } = await install();
  await post();
  const preview = await say('@Modhelm undo check:"No giveaways" since:2h');
  expect(reddit.removed()).toHaveLength(1);
  await say("@Modhelm undo", { to: preview });
  expect(reddit.removed()).toEqual([]);
});

test("only the role's people give commands, and only those meant for this subreddit count", async () => {
  const { say, discord, maya, menu, job } = await install();
  for (const role of [null, "triage"] as const) {
    expect((await say("@Modhelm kill", { by: discord.person("sam", role) }))?.text).toContain(
      "needs the moderator role",
    );
  }
  discord.write(maya, "@Modhelm kill", { bot: true });
  await job();
  expect([await say("kill"), await say("@Modhelm r/other kill")]).toEqual([undefined, undefined]);
  expect((await say("@Modhelm kil"))?.text).toContain("The commands are kill, resume");
  expect(await menu("Status")).toContain("Modhelm is running");
  expect((await say(`@Modhelm r/${SUB} kill`))?.text).toContain("Halted");
});

test("a command is served once by jobs that overlap, and after an outage only kill is", async () => {
  const { discord, maya, job, later, everything, menu } = await install();
  discord.write(maya, "@Modhelm dryrun");
  await Promise.all([job(), job(), job()]);
  expect(everything().match(/is live/g)).toHaveLength(1);

  discord.write(maya, "@Modhelm dryrun on");
  discord.write(maya, "@Modhelm kill");
  await later(600);
  expect(everything()).toContain("over 5 minutes ago");
  expect(await menu("Status")).toMatch(/halted.*live/);
});

test("moderation goes on while Discord is down, and each card comes once afterwards", async () => {
  const { reddit, discord, post, later } = await install();
  discord.state.down = true;
  const spam = await post();
  expect(reddit.removed()).toEqual([spam]);

  Object.assign(discord.state, { down: false, answersToLose: 1 });
  await post("Tomatoes", "ann");
  await later(600);
  expect(discord.messages.filter(({ text }) => text.includes(spam.id))).toHaveLength(1);
});

test("shut out of Discord, it tells the moderators by modmail once, and stops knocking", async () => {
  const { reddit, discord, later, say } = await install();
  const { token } = discord.state;
  discord.state.token = "another";
  await later(10);
  discord.calls.splice(0);
  await later(10);
  await later(10);
  expect(discord.calls).toEqual([]);
  expect(reddit.conversations).toMatchObject([{ subject: "Modhelm is shut out of Discord", participant: null }]);

  discord.state.token = token;
  await later(900);
  expect((await say("@Modhelm status"))?.text).toContain("No faults");
});

test("held actions ping the role, and a reply releases them", async () => {
  const { reddit, discord, post, say, later } = await install({ config: `limits: { remove: 1 }${REMOVE_GIVEAWAYS}` });
  await post();
  await post();
  const hold = discord.messages.find(({ text }) => text.includes("Actions are held"));
  expect([hold?.pings, reddit.removed().length]).toEqual([["moderator"], 1]);
  await say("@Modhelm release", { to: hold });
  await later(10);
  expect(reddit.removed()).toHaveLength(2);
});

test("with only a webhook it sends embeds and blanks them, also after a channel is paired", async () => {
  settings.webhookUrl = WEBHOOK;
  const { post, cardOf, discord, trigger, say, pairingCode } = await install({ paired: false });
  const spam = await post();
  expect(cardOf(spam)?.text).toMatch(/use the mod menu.*Free giveaway/s);
  expect(discord.calls.filter((url) => !url.includes("/webhooks/"))).toEqual([]);

  await say(`@Modhelm pair ${await pairingCode()}`);
  await trigger("PostDelete", { postId: spam.id, source: "USER" });
  expect(discord.calls.at(-1)).toContain("/webhooks/");
  expect(cardOf(spam)?.text).not.toContain("Free giveaway");
});

test("a webhook that is not Discord's is refused, and never called", async () => {
  settings.webhookUrl = "https://discord.com.example/api/webhooks/1/a";
  const { send, post, discord } = await install({ paired: false });
  expect(await send("/internal/setting/webhook", { value: WEBHOOK })).toEqual({ success: true });
  expect(await send("/internal/setting/webhook", { value: settings.webhookUrl })).toMatchObject({ success: false });
  await post();
  expect(discord.calls).toEqual([]);
});

test("modmail can have a channel of its own", async () => {
  const { reddit, say, pairingCode, trigger, cardOf, post } = await install();
  await say(`@Modhelm pair ${await pairingCode("modmail")}`, { channelId: IDS.channels.modmail });
  const mail = reddit.sendModmail({ author: "ann", subject: "Hi", body: "A question" });
  await trigger("ModMail", { conversationId: mail.id, messageId: "1" });
  expect([cardOf(mail)?.channel, cardOf(await post())?.channel]).toEqual(["modmail", "notifications"]);
});

test("an answer that quotes an item goes when the item is deleted, and any card within 30 days", async () => {
  const { post, say, trigger, later, everything, cardOf } = await install();
  const [deleted, kept] = [await post("First giveaway"), await post("Second giveaway")];
  const answer = await say(`@Modhelm why ${deleted.id}`);
  expect(answer?.text).toContain("First giveaway");
  await trigger("PostDelete", { postId: deleted.id, source: "USER" });
  await later(10);
  expect(answer?.text).toContain("was deleted");
  expect(everything()).not.toContain("First giveaway");

  await later(28 * DAY);
  expect(cardOf(kept)?.text).toContain("Second giveaway");
  for (const seconds of [1.5 * DAY, 10, 10]) await later(seconds);
  expect(everything()).not.toMatch(/giveaway|spammer/);
});

test("it waits as long as Discord asks, and a failure never shows the webhook's secret", async () => {
  settings.webhookUrl = WEBHOOK;
  const { discord, post, later, cardOf, menu } = await install({ paired: false });
  const body = Buffer.from(JSON.stringify({ retry_after: 30 }));
  const fetched = vi.spyOn(discord.plugin, "Fetch").mockResolvedValueOnce({ url: "", status: 429, headers: {}, body });
  const spam = await post();
  await later(10);
  expect(fetched).toHaveBeenCalledTimes(1);

  fetched.mockRejectedValue(new Error(`${WEBHOOK} is unreachable`));
  await later(25);
  expect(await menu("Status")).toContain("webhooks/1/[secret] is unreachable");
  fetched.mockRestore();
  await later(10);
  expect(cardOf(spam)?.text).toContain("Remove: done");
});

test("a kill is heard behind more commands than Discord lets one run ask about", async () => {
  const { discord, maya, later, menu } = await install();
  const { Fetch } = discord.plugin;
  const body = Buffer.from(JSON.stringify({ retry_after: 1 }));
  let allowed = 0;
  vi.spyOn(discord.plugin, "Fetch").mockImplementation(async (call) =>
    call.url.includes("/members/") && allowed-- <= 0 ? { url: "", status: 429, headers: {}, body } : Fetch(call),
  );
  for (const text of ["status", "status", "status", "kill"]) discord.write(maya, `@Modhelm ${text}`);
  for (const expected of ["is running", "is halted"]) {
    allowed = 2;
    await later(10);
    expect(await menu("Status")).toContain(expected);
  }
});

test("where a text names a slash command, the channel and the menu each say what to do instead", async () => {
  const { say, menu } = await install();
  expect((await say("@Modhelm status"))?.text).not.toContain("For /");
  expect((await say("@Modhelm kill"))?.text).toMatch(/For \/resume, write \S+ resume\./);
  expect(await menu("Status")).toContain("For /resume, choose “Modhelm: Resume” in the mod menu.");
});

test("an answer about a deleted item goes even if it came late, and Discord then shut the app out for a while", async () => {
  const { discord, maya, post, trigger, later, everything } = await install();
  const spam = await post();
  const { Fetch } = discord.plugin;
  const fetched = vi
    .spyOn(discord.plugin, "Fetch")
    .mockImplementation((call) => (call.data.method === "POST" ? Promise.reject(new Error("Reset")) : Fetch(call)));
  discord.write(maya, `@Modhelm why ${spam.id}`);
  await later(10);
  fetched.mockRestore();
  await later(10);
  expect(discord.messages.at(-1)?.text).toMatch(/^r\/gardening.*Free giveaway/s);

  const { token } = discord.state;
  discord.state.token = "another";
  await trigger("PostDelete", { postId: spam.id, source: "USER" });
  await later(10);
  discord.state.token = token;
  await later(3700);
  expect(everything()).not.toContain("Free giveaway");
});
