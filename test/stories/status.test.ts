import { expect, test } from "vitest";
import { asMessage, removeGiveaways, startCommunity } from "./community.js";

test("Maya sees each subreddit's mode, config, last poll and backlog, and the budget", async () => {
  const { bot, maya } = await startCommunity({ config: removeGiveaways, subreddits: ["Blockcraft", "Redstone"] });
  await maya.run("/dryrun", { enabled: true, subreddit: "Redstone" });
  await bot.settle();
  const { text } = asMessage(await maya.run("/status"));
  expect(text).toMatch(/^Modhelm is running\nReddit's budget: \d+ of 1000000 calls used/);
  expect(text).toMatch(/r\/Blockcraft: live\nConfig: revision \S+, 1 check\nLast poll: (?!none).*\nBacklog: none/);
  expect(text).toContain("r/Redstone: dry run");
  expect(asMessage(await maya.run("/status", { subreddit: "r/redstone" })).text).not.toContain("Blockcraft");
});

test("with Reddit down, it still answers, and names the fault, the broken edit, the held work and the halt", async () => {
  const { bot, reddit, maya } = await startCommunity({ config: { ...removeGiveaways, limits: { remove: 1 } } });
  for (const author of ["sam", "tim"]) reddit.submit({ author, title: "A giveaway" });
  reddit.editWiki("modhelm", "checks: [");
  await bot.settle();
  reddit.fault({ kind: "status", times: Infinity });
  await bot.settle();
  await maya.run("/kill", { reason: "Reddit is down" });

  const { text } = asMessage(await maya.run("/status"));
  expect(text).toMatch(/^Modhelm is halted\nHalted by maya .*: Reddit is down/);
  expect(text).toMatch(/Faults\n.*Cannot read.*HTTP 503/);
  expect(text).toContain("was not loaded");
  expect(text).toContain("Held by an hourly limit: 1 item");
});

test("forty subreddits fit in one answer", async () => {
  const subreddits = Array.from({ length: 40 }, (_, index) => `Place${index}`);
  const { maya } = await startCommunity({ config: removeGiveaways, subreddits });
  expect(asMessage(await maya.run("/status")).text.match(/r\/Place\d+: live/g)).toHaveLength(40);
});
