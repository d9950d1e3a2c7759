import { expect, test } from "vitest";
import { DAY, MINUTE } from "../../src/model/clock.js";
import { checkFor } from "../stories/community.js";
import { startDashboard } from "./visitor.js";

test("Halt and Resume work as /kill and /resume do, are audited, and are seen by the team", async () => {
  const { bot, reddit, browser, audited, notices } = await startDashboard();
  const first = reddit.submit({ author: "spammer", title: "Free giveaway" });
  await bot.settle();

  const halted = await browser.submit(await browser.open("/"), "/kill", { reason: "a bad rule" });
  const second = reddit.submit({ author: "spammer", title: "Another giveaway" });
  await bot.settle();
  expect(reddit.removed()).toEqual([first]);
  expect(await audited("kill")).toMatchObject([{ actor: "maya", detail: "reason: a bad rule, from: dashboard" }]);
  expect(notices().at(-1)).toMatch(/maya, on the dashboard\nHalted by maya: a bad rule/);
  expect((await browser.open("/audit")).text).toContain("Modhelm is halted");

  await browser.submit(halted, "/resume", { backlog: "on" });
  await bot.settle();
  expect(reddit.removed()).toEqual([first, second]);
});

test("the dry-run switch is for one subreddit, and goes both ways", async () => {
  const { bot, reddit, browser } = await startDashboard({ subreddits: ["Blockcraft", "Other"] });
  const spam = (subreddit: string) => reddit.submit({ subreddit, author: "spammer", title: "Free giveaway" });
  const dry = await browser.submit(await browser.open("/"), "/dryrun");
  const [, elsewhere] = [spam("Blockcraft"), spam("Other")];
  await bot.settle();
  expect(reddit.removed()).toEqual([elsewhere]);

  expect((await browser.submit(dry, "/dryrun")).text).toContain("r/Blockcraft is live");
  const later = spam("Blockcraft");
  await bot.settle();
  expect(reddit.removed()).toEqual([elsewhere, later]);
});

test("the charts count the items, actions and reversals of the chosen period", async () => {
  const config = { checks: [checkFor("giveaway"), checkFor("crypto", [{ kind: "remove", dryRun: true }])] };
  const { bot, reddit, maya, logIn, skip } = await startDashboard({ config });
  const post = (title: string) => reddit.submit({ author: "someone", title });
  post("An old giveaway");
  await bot.settle();
  skip(3 * DAY);
  const [wrong] = ["A giveaway", "B giveaway", "C giveaway", "crypto", "My castle"].map(post);
  await bot.settle();
  reddit.approve(wrong);
  await bot.settle();

  const browser = await logIn(maya);
  const [day, week] = [await browser.open("/"), await browser.open("/?period=week")];
  expect(day.text).toContain("5 judged, 4 triggered a check");
  expect(day.text).toContain("3 items acted on, 1 more in a dry run");
  expect(day.text).toContain("No giveaway 1 of 3 · 33.3%");
  expect(week.text).toContain("6 judged, 5 triggered a check");
  expect(week.text).toMatch(/Left alone( \d+ \w+ 0 0){3} \d+ \w+ 1 0( \d+ \w+ 0 0){2} \d+ \w+ 4 1/);
  expect(week.text).toContain("25% reversed by a moderator");
});

test("the budget chart keeps one column for each of Reddit's windows", async () => {
  const { bot, reddit, browser, skip } = await startDashboard({ reddit: { rateLimit: { calls: 1000, seconds: 600 } } });
  let text = "";
  for (const calls of [300, 100]) {
    skip(10 * MINUTE);
    await bot.settle();
    await browser.open("/");
    reddit.spendBudget(calls);
    await bot.settle();
    text = (await browser.open("/")).text;
  }
  expect(text).toMatch(/1\d\d of 1,000 calls used in this window/);
  expect(text).toMatch(/Until \d\d:\d\d 3\d\d Until \d\d:\d\d 1\d\d Actions for each check/);
});
