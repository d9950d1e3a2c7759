import { expect, test } from "vitest";
import { HOUR, MINUTE } from "../../src/model/clock.js";
import { asMessage } from "../stories/community.js";
import { linkFor, startDashboard } from "./visitor.js";

test("a link is private, outlives any number of previews, and logs in once", async () => {
  const { maya, discord, stranger, audited, logged } = await startDashboard();
  const link = await linkFor(maya);
  expect(discord.everything.filter(({ text }) => text.includes(link)).map((message) => message.private)).toEqual([
    true,
  ]);

  const preview = stranger();
  for (const page of [await preview.open(link), await preview.open(link)]) {
    expect(page.html.match(/<form method="post"|<script/g)).toEqual(['<form method="post"']);
  }
  expect((await preview.open("/")).status).toBe(401);

  const browser = stranger();
  expect((await browser.submit(await browser.open(link), new URL(link).pathname)).text).toContain("is running");
  expect((await stranger().open(link, {})).status).toBe(410);
  expect((await browser.open(link)).text).toContain("is running");
  expect(await audited("login")).toMatchObject([{ actor: "maya" }, { actor: "maya" }]);
  expect(JSON.stringify([logged, await audited("dashboard")])).not.toContain(link.slice(-40));
});

test("only the moderator role gets a link", async () => {
  const { discord, maya } = await startDashboard();
  expect(await linkFor(maya)).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/login\//);
  for (const member of [discord.member("tom", "triage"), discord.member("nia", null)]) {
    expect(asMessage(await member.run("/dashboard")).text).toBe("That needs the moderator role.");
  }
});

test("a link lasts five minutes, and a login twelve hours", async () => {
  const { maya, stranger, browser, skip } = await startDashboard();
  const [first, second] = [await linkFor(maya), await linkFor(maya)];
  skip(4 * MINUTE);
  expect((await stranger().open(first, {})).status).toBe(200);
  skip(MINUTE);
  expect((await stranger().open(second, {})).status).toBe(410);

  skip(11 * HOUR);
  expect((await browser.open("/")).status).toBe(200);
  skip(HOUR);
  expect((await browser.open("/")).status).toBe(401);
});

test("without a login, no page shows anything and no form does anything", async () => {
  const { bot, reddit, browser, stranger } = await startDashboard();
  const post = reddit.submit({ author: "spammer", title: "Free giveaway" });
  await bot.settle();
  const forger = stranger();
  forger.cookie = browser.cookie.replace(/=.*/, `=${"0".repeat(40)}`);
  for (const path of ["/", "/audit", `/audit/${post.id}`, "/config"]) {
    expect((await browser.open(path)).text).toMatch(/giveaway/);
    const page = await forger.open(path);
    expect([page.status, /giveaway|spammer|Blockcraft/.test(page.html)]).toEqual([401, false]);
  }
  for (const path of ["/kill", "/resume", "/dryrun", `/audit/${post.id}/undo`, "/config", "/config/review"]) {
    expect((await forger.open(path, {})).status).toBe(401);
  }
  expect(reddit.removed()).toEqual([post]);
});

test.each([null, "triage"] as const)(
  "all of a person's logins and links end when their role becomes %s",
  async (role) => {
    const { maya, browser, logIn, stranger, audited } = await startDashboard();
    const [phone, unused, overview] = [await logIn(maya), await linkFor(maya), await browser.open("/")];
    expect([overview.status, (await phone.open("/")).status]).toEqual([200, 200]);

    maya.role = role;
    expect((await browser.submit(overview, "/kill")).text).toContain("Your login has ended");
    expect(await audited("kill")).toEqual([]);
    maya.role = "moderator";
    expect((await phone.open("/")).status).toBe(401);
    expect((await stranger().open(unused, {})).status).toBe(410);
  },
);

test("while Discord cannot confirm the role, only halting works, and the login is kept", async () => {
  const { discord, browser, audited } = await startDashboard();
  const overview = await browser.open("/");
  discord.setDown(true);
  const refusal = await browser.submit(overview, "/dryrun");
  expect([refusal.status, await audited("dryrun")]).toEqual([503, []]);
  expect((await browser.submit(refusal, "/kill")).text).toContain("Modhelm is halted");

  discord.setDown(false);
  expect((await browser.open("/")).text).toContain("maya halted it");
});

test("after logging out, a copy of the cookie is worthless", async () => {
  const { browser, stranger } = await startDashboard();
  const copy = stranger();
  copy.cookie = browser.cookie;
  expect((await browser.submit(await copy.open("/"), "/logout")).text).toContain("You have logged out");
  expect((await copy.open("/")).status).toBe(401);
});
