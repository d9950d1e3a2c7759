import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { asText, checkFor, removeGiveaways, startCommunity } from "./community.js";

const raffles = asText({ checks: [checkFor("raffle")] });
const broken = "checks:\n  - name: Broken\n    kind: submission\n    actions:\n      - kind: remoove\n";

test("a moderator's edit is loaded and announced with its author, and anyone else's is not loaded", async () => {
  const { bot, reddit, notices } = await startCommunity({ config: removeGiveaways });
  reddit.editWiki("modhelm", raffles, { by: "vandal" });
  reddit.submit({ author: "one", title: "A raffle" });
  await bot.settle();
  expect(reddit.removed()).toEqual([]);
  expect(notices().at(-1)).toContain("u/vandal, who is not a moderator");

  reddit.editWiki("modhelm", `${raffles}\n`, { by: "maya" });
  const post = reddit.submit({ author: "two", title: "A raffle" });
  await bot.settle();
  expect(reddit.removed()).toEqual([post]);
  expect(notices().at(-2)).toMatch(/u\/maya.*No raffle/s);
});

test("a broken edit is told once, and the last good config runs on, also after a restart", async () => {
  const { bot, reddit, maya, notices } = await startCommunity({ config: removeGiveaways });
  reddit.editWiki("modhelm", broken);
  await bot.settle();
  await bot.restart();
  expect(notices().filter((text) => /modhelm:5.*remoove/s.test(text))).toHaveLength(1);

  const post = reddit.submit({ author: "one", title: "Giveaway" });
  await bot.settle();
  expect(reddit.removed()).toEqual([post]);
  expect((await maya.run("/reload")).text).toMatch(/modhelm:5.*remoove/s);
});

test("with no config the bot says where to put one, and /reload then says what changed", async () => {
  const { reddit, maya, discord } = await startCommunity();
  const [notice] = discord.messages("notifications");
  expect(JSON.stringify(notice?.embeds)).toContain("old.reddit.com/r/Blockcraft/wiki/edit/modhelm");
  reddit.editWiki("modhelm", raffles);
  expect((await maya.run("/reload")).text).toContain("No raffle");
});

test("`enabled: false` halts a subreddit, and what came meanwhile stays unjudged", async () => {
  const { bot, reddit, skip } = await startCommunity({ config: { ...removeGiveaways, enabled: false } });
  reddit.submit({ author: "one", title: "Giveaway" });
  skip(5);
  await bot.settle();
  reddit.editWiki("modhelm", asText(removeGiveaways));
  await bot.settle();
  const later = reddit.submit({ author: "two", title: "Giveaway" });
  await bot.settle();
  expect(reddit.removed()).toEqual([later]);
});

test("a .rule file takes effect when it is added, and stops when it is deleted", async () => {
  const { bot, reddit, folder } = await startCommunity({
    before({ folder }) {
      mkdirSync(join(folder, "rules"));
      return { MODHELM_RULES_DIR: join(folder, "rules") };
    },
  });
  const file = join(folder, "rules", "raffles.rule");
  writeFileSync(file, "title: raffle\nactions: remove\n");
  const post = reddit.submit({ author: "one", title: "A raffle" });
  await bot.settle();
  rmSync(file);
  reddit.submit({ author: "two", title: "A raffle" });
  await bot.settle();
  expect(reddit.removed()).toEqual([post]);
});

test("a local config file takes the wiki page's place", async () => {
  const { bot, reddit } = await startCommunity({
    config: removeGiveaways,
    before({ folder }) {
      writeFileSync(join(folder, "config.json"), raffles);
      return { MODHELM_CONFIG: join(folder, "config.json") };
    },
  });
  const [raffle] = ["A raffle", "A giveaway"].map((title) => reddit.submit({ author: "one", title }));
  await bot.settle();
  expect(reddit.removed()).toEqual([raffle]);
});
