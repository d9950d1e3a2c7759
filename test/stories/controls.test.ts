import { expect, test } from "vitest";
import { asText, checkFor, removeGiveaways, startCommunity } from "./community.js";

const spam = (author: string) => ({ author, title: "Free giveaway" });

test("spam posted after /kill stays up, even across a restart, until a moderator resumes with the backlog", async () => {
  const { bot, reddit, maya } = await startCommunity({ config: removeGiveaways });
  const first = reddit.submit(spam("one"));
  await bot.settle();
  expect(reddit.removed()).toEqual([first]);

  await maya.run("/kill", { reason: "checking the rule" });
  const calls = reddit.calls.length;
  const second = reddit.submit(spam("two"));
  await bot.restart();
  expect(reddit.calls.length).toBe(calls);

  await maya.run("/resume", { backlog: true });
  await bot.settle();
  expect(reddit.removed()).toEqual([first, second]);
});

test("/resume without the backlog skips what arrived, and judges what comes next", async () => {
  const { bot, reddit, maya } = await startCommunity({ config: removeGiveaways });
  await maya.run("/kill");
  reddit.submit(spam("during"));
  await maya.run("/resume");
  await bot.settle();
  const later = reddit.submit(spam("later"));
  await bot.settle();
  expect(reddit.removed()).toEqual([later]);
});

test("the backlog is judged under the config of now", async () => {
  const { bot, reddit, maya } = await startCommunity({ config: removeGiveaways });
  await maya.run("/kill");
  reddit.submit(spam("one"));
  const raffle = reddit.submit({ author: "two", title: "A raffle" });
  reddit.editWiki("modhelm", asText({ checks: [checkFor("raffle")] }));
  await maya.run("/resume", { backlog: true });
  await bot.settle();
  expect(reddit.removed()).toEqual([raffle]);
});

test("/kill stops the comment that was queued behind a removal", async () => {
  const { bot, reddit, maya } = await startCommunity({ config: removeGiveaways });
  const stall = reddit.fault({ kind: "stall", route: "remove" });
  const post = reddit.submit(spam("one"));
  const working = bot.settle();
  await reddit.until(() => stall.hits);
  await maya.run("/kill");
  stall.clear();
  await working;
  expect(reddit.removed()).toEqual([post]);
  expect(reddit.botComments()).toEqual([]);

  await maya.run("/resume", { backlog: true });
  await bot.settle();
  expect(reddit.botComments(post)).toHaveLength(1);
});

test("/kill with shutdown answers, and then asks for the process to end", async () => {
  const { bot, maya } = await startCommunity({ config: removeGiveaways });
  expect((await maya.run("/kill", { shutdown: true })).text).toContain("The process is ending");
  await expect.poll(() => bot.shutdowns).toBe(1);
});

test("a dry run writes nothing, and going live does not act on the past", async () => {
  const { bot, reddit, maya, cardsOf } = await startCommunity({ config: removeGiveaways, dryRun: true });
  const rehearsed = reddit.submit(spam("one"));
  await bot.settle();
  expect(reddit.writes).toEqual([]);
  expect(cardsOf(rehearsed)[0]?.text).toMatch(/dry run/i);

  await maya.run("/dryrun", { enabled: false });
  await bot.restart();
  const real = reddit.submit(spam("two"));
  await bot.settle();
  expect(reddit.removed()).toEqual([real]);
});

test("/dryrun sets one subreddit's mode, and names the keys that keep something dry", async () => {
  const config = { checks: [checkFor("giveaway"), checkFor("raffle", [{ kind: "remove", dryRun: true }])] };
  const { bot, reddit, maya } = await startCommunity({ config, subreddits: ["Blockcraft", "Redstone"] });
  await maya.run("/dryrun", { enabled: true, subreddit: "r/redstone" });
  const live = reddit.submit(spam("one"));
  reddit.submit({ ...spam("two"), subreddit: "Redstone" });
  reddit.submit({ author: "three", title: "A raffle" });
  await bot.settle();
  expect(reddit.removed()).toEqual([live]);
  expect((await maya.run("/dryrun")).text).toContain("No raffle");
});

test("only the mod role of the team's server can steer, and each try is audited", async () => {
  const { bot, reddit, discord } = await startCommunity({ config: removeGiveaways });
  const outsider = discord.member("outsider", "moderator");
  outsider.guildId = "100000000000000099";
  for (const person of [discord.member("volunteer", "triage"), discord.member("visitor", null), outsider]) {
    await person.run("/kill");
  }
  const post = reddit.submit(spam("one"));
  await bot.settle();
  expect(reddit.removed()).toEqual([post]);
  expect(await bot.store.audit.find({ actor: "volunteer", limit: 5 })).toMatchObject([
    { action: "kill", outcome: "denied" },
  ]);
});

test("/resume without the backlog also ends the fault of the items that it drops", async () => {
  const rules = [{ kind: "history", criteria: [{ window: 10, comment: "< 3" }] }];
  const { bot, reddit, maya } = await startCommunity({ config: { checks: [checkFor("talk", undefined, { rules })] } });
  reddit.fault({ kind: "status", when: ({ path }) => path.startsWith("/user/"), times: Infinity });
  reddit.submit(spam("one"));
  await bot.settle();
  expect(await bot.store.faults.entries()).toHaveLength(1);

  await maya.run("/kill");
  await maya.run("/resume");
  expect(await bot.store.faults.entries()).toEqual([]);
});
