import { expect, test } from "vitest";
import { startBot } from "../../src/bot/bot.js";
import { readSettings } from "../../src/bot/settings.js";
import { DAY, HOUR, MINUTE } from "../../src/model/clock.js";
import { DatabaseInUse } from "../../src/store/index.js";
import { checkFor, REPLY, removeGiveaways, startCommunity } from "./community.js";

const spam = (author: string, more = {}) => ({ author, title: "Free giveaway", ...more });
const byHistory = (criteria: object) => ({
  checks: [
    {
      name: "Newcomers",
      kind: "submission",
      rules: [{ kind: "history", criteria: [{ window: "30 days", minActivityCount: 1, ...criteria }] }],
      actions: [{ kind: "remove" }],
    },
  ],
});

test("a post that leaves the listing while the bot pages past it hides nothing below it", async () => {
  const { bot, reddit } = await startCommunity({ config: removeGiveaways });
  const deepest = reddit.submit(spam("one"));
  for (let count = 0; count < 150; count++) reddit.submit({ author: `user${count}` });
  const vanishing = reddit.fault({
    kind: "stall",
    seconds: 0,
    route: "new",
    when({ params }) {
      if (params.after) reddit.delete(params.after);
      return params.after !== undefined;
    },
  });
  await bot.settle();
  expect(vanishing.hits).toBe(1);
  expect(reddit.removed()).toEqual([deepest]);
});

test("removals that slide older posts into the page, and days-old posts that turn up, are not new", async () => {
  const { bot, reddit, clock, skip } = await startCommunity({
    config: { checks: [checkFor("giveaway", [REPLY])] },
    before({ reddit }) {
      reddit.submit(spam("earlier", { createdAt: Date.now() / 1000 - HOUR }));
      for (let count = 0; count < 120; count++) reddit.submit({ author: `user${count}` });
    },
  });
  for (const post of [...reddit.things.values()].slice(1)) reddit.remove(post);
  skip(3 * DAY);
  reddit.submit(spam("stale", { createdAt: clock.now() - 2 * DAY }));
  const fresh = reddit.submit(spam("fresh"));
  await bot.settle();
  expect(reddit.botComments().map(({ parentId }) => parentId)).toEqual([fresh.id]);
});

test("after long downtime, a quiet subreddit's gap is told although a busy one fills the page", async () => {
  const subreddits = ["Blockcraft", "Redstone"];
  const { bot, reddit, skip, notices } = await startCommunity({ config: removeGiveaways, subreddits });
  await bot.stop();
  skip(HOUR);
  reddit.submit(spam("missed", { subreddit: "Redstone" }));
  skip(HOUR);
  for (let count = 0; count < 150; count++) reddit.submit({ author: `user${count}` });
  skip(DAY + HOUR);
  await bot.start();
  expect(notices().filter((text) => text.includes("A gap in new posts of r/Redstone"))).toHaveLength(1);
});

test("an item that Reddit garbles, or whose history always fails, holds up no other", async () => {
  const { bot, reddit } = await startCommunity({ config: byHistory({ submission: "> 0" }) });
  reddit.fault({ kind: "status", route: "history", when: ({ target }) => target === "cursed", times: Infinity });
  reddit.submit(spam("cursed"));
  const fields = { title: 7, url: "/r/x", edited: true, user_reports: [[null, 1, 0]], media: "", gallery_data: null };
  const posts = [reddit.submit(spam("odd", { fields })), reddit.submit(spam("plain"))];
  await bot.settle();
  expect(new Set(reddit.removed())).toEqual(new Set(posts));
});

test("a hidden, suspended or shadowbanned author is not taken for one who never took part", async () => {
  const { bot, reddit } = await startCommunity({ config: byHistory({ comment: "< 1" }) });
  for (const status of ["hidden", "suspended", "shadowbanned"] as const) {
    reddit.submit(spam(status));
    reddit.account(status, { status });
  }
  const newcomer = reddit.submit(spam("newcomer"));
  await bot.settle();
  expect(reddit.removed()).toEqual([newcomer]);
  const verdicts = await bot.store.audit.find({ type: "verdict", user: "hidden", limit: 5 });
  expect(verdicts).toMatchObject([{ outcome: "unknown", detail: expect.stringContaining("may be hidden") }]);
});

test("an old pinned post does not end the window, and the stored history gives the same verdict", async () => {
  const { bot, reddit, clock } = await startCommunity({ config: byHistory({ comment: "> 120" }) });
  reddit.submit({ author: "chatty", subreddit: "elsewhere", pinned: true, createdAt: clock.now() - 400 * DAY });
  reddit.history("chatty", { comments: 150 });
  const first = reddit.submit(spam("chatty"));
  await bot.settle();
  const calls = reddit.callsTo("history").length;
  const second = reddit.submit(spam("chatty"));
  await bot.settle();
  expect(reddit.removed()).toEqual([first, second]);
  expect(reddit.callsTo("history")).toHaveLength(calls);
});

test("with no right to post, the bot names it, moderates, and delivers later, telling of it once", async () => {
  const { bot, reddit, discord, logged, cardsOf, notices } = await startCommunity({ config: removeGiveaways });
  discord.deny("notifications", "SendMessages");
  await expect.poll(() => logged.join()).toMatch(/Cannot use Discord.*Send ?Messages/);
  const post = reddit.submit(spam("one"));
  await bot.settle();
  expect(reddit.removed()).toEqual([post]);
  expect(cardsOf(post)).toEqual([]);

  discord.deny("notifications");
  const told = () => notices().flatMap((text) => text.match(/Modhelm can(not)? .*/)?.[0] ?? []);
  await expect
    .poll(() => bot.settle().then(told))
    .toEqual(["Modhelm cannot use Discord fully", "Modhelm can use Discord fully again"]);
  expect(cardsOf(post)).toHaveLength(1);
});

test("on a full disk nothing is done unrecorded, the team hears of it, and nothing is lost", async () => {
  const { bot, reddit, discord, skip, cardsOf, notices } = await startCommunity({ config: removeGiveaways });
  const first = reddit.submit(spam("first"));
  await bot.settle();

  bot.store.limitPages(1);
  const posts = Array.from({ length: 8 }, (_, index) =>
    reddit.submit(spam(`user${index}`, { body: "x".repeat(9000) })),
  );
  await bot.settle();
  await discord.until(() => notices().some((text) => /cannot write to its database.*disk is full/s.test(text)));
  expect(reddit.removed()).toEqual([first]);

  bot.store.limitPages(null);
  skip(2 * MINUTE);
  await bot.settle();
  expect(posts.map((post) => [post.standing, reddit.botComments(post).length, cardsOf(post).length])).toEqual(
    posts.map(() => ["removed", 1, 1]),
  );
  expect(notices().filter((text) => text.includes("cannot write"))).toHaveLength(1);
});

test("a second bot on the same database refuses to start", async () => {
  const { env, clock, bot } = await startCommunity({ config: removeGiveaways });
  await expect(startBot({ settings: readSettings(env), clock, log: bot.engine.log })).rejects.toThrow(DatabaseInUse);
});
