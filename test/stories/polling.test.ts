import { expect, test } from "vitest";
import { DAY, HOUR } from "../../src/model/clock.js";
import { checkFor, REPLY, removeGiveaways, startCommunity } from "./community.js";

const spam = (author: string, more = {}) => ({ author, title: "Free giveaway", body: "giveaway", ...more });
const reportComments = { checks: [checkFor("giveaway", [{ kind: "report", content: "Spam" }], { kind: "comment" })] };
const ids = (things: { id: string }[]) => things.map(({ id }) => id).sort();

test("a first start leaves the backlog alone, and a restart takes up what came meanwhile, once", async () => {
  const { bot, reddit } = await startCommunity({
    config: { checks: [checkFor("giveaway", [REPLY])] },
    before: ({ reddit }) => void reddit.submit(spam("earlier")),
  });
  const first = reddit.submit(spam("one"));
  await bot.settle();
  await bot.stop();
  const second = reddit.submit(spam("two"));
  await bot.start();
  expect(reddit.botComments().map(({ parentId }) => parentId)).toEqual([first.id, second.id]);
});

test("a burst of several pages is judged whole, and the next poll reads one page", async () => {
  const { bot, reddit } = await startCommunity({ config: reportComments });
  const burst = Array.from({ length: 260 }, (_, index) =>
    reddit.comment({ author: `user${index}`, body: index % 20 ? "Hello" : "giveaway" }),
  );
  await bot.settle();
  expect(ids(burst.filter(({ reports }) => reports.length > 0))).toEqual(ids(burst.filter((_, at) => at % 20 === 0)));

  const calls = reddit.callsTo("comments").length;
  await bot.settle();
  expect(reddit.callsTo("comments").length).toBe(calls + 1);
});

test("a post that a filter holds back is found in the mod queue, and judged once", async () => {
  const { bot, reddit } = await startCommunity({ config: { checks: [checkFor("giveaway", [REPLY])] } });
  const post = reddit.submit(spam("one"));
  reddit.filter(post);
  await bot.settle();
  expect(reddit.botComments(post)).toHaveLength(1);
  reddit.approve(post);
  await bot.settle();
  expect(reddit.botComments(post)).toHaveLength(1);
});

test("what is older than the catch-up time is reported as a gap, once, and the rest is judged", async () => {
  const { bot, reddit, skip, notices } = await startCommunity({ config: removeGiveaways });
  await bot.stop();
  skip(HOUR);
  reddit.submit(spam("missed"));
  skip(DAY + HOUR);
  const recent = reddit.submit(spam("recent"));
  await bot.start();
  await bot.settle();
  expect(reddit.removed()).toEqual([recent]);
  expect(notices().filter((text) => /A gap in new posts.*catch-up time/s.test(text))).toHaveLength(1);
});

test("a post from before the first start that turns up late is neither judged nor a gap", async () => {
  const { bot, reddit, clock, notices } = await startCommunity({ config: removeGiveaways });
  reddit.submit(spam("old", { createdAt: clock.now() - 3 * DAY }));
  const fresh = reddit.submit(spam("fresh"));
  await bot.settle();
  expect(reddit.removed()).toEqual([fresh]);
  expect(notices().join()).not.toContain("gap");
});

test("a flood past Reddit's cap is a gap in its own subreddit, and hides nothing of another", async () => {
  const subreddits = ["Blockcraft", "Redstone"];
  const { bot, reddit, skip, notices } = await startCommunity({ config: reportComments, subreddits });
  const buried = reddit.comment(spam("one", { subreddit: "Redstone" }));
  skip(5);
  for (let count = 0; count < 1010; count++) reddit.comment({ author: `user${count}`, body: "Hello" });
  await bot.settle();
  expect(buried.reports).toHaveLength(1);
  expect(notices().filter((text) => text.includes("A gap"))).toEqual([expect.stringContaining("r/Blockcraft")]);
});

test("a private subreddit stops no other, is told once, and is caught up with when it opens", async () => {
  const subreddits = ["Blockcraft", "Redstone", "Servers"];
  const { bot, reddit, notices } = await startCommunity({ config: removeGiveaways, subreddits });
  const hidden = reddit.submit(spam("one", { subreddit: "Redstone" }));
  reddit.setPrivate("Redstone");
  const open = reddit.submit(spam("two", { subreddit: "Servers" }));
  await bot.settle();
  await bot.settle();
  expect(reddit.removed()).toEqual([open]);
  expect(notices().filter((text) => /cannot read.* r\/Redstone/.test(text))).toHaveLength(1);

  reddit.setPrivate("Redstone", false);
  for (let polls = 0; polls < 6; polls++) await bot.settle();
  expect(reddit.removed()).toEqual([open, hidden]);
  expect(notices().filter((text) => /can read.* r\/Redstone again/.test(text))).toHaveLength(1);
});

test("entering the mod queue is an occasion, each time anew, unless the bot's own report put it there", async () => {
  const config = {
    polling: ["newSub", "modqueue"],
    checks: [
      checkFor("giveaway", [{ kind: "report", content: "Spam" }], { itemIs: [{ source: "poll:newSub" }] }),
      checkFor(".", [REPLY], { name: "Queued", itemIs: [{ source: "poll:modqueue" }] }),
    ],
  };
  const { bot, reddit, skip } = await startCommunity({ config });
  const [own, reported] = ["Giveaway", "Castle"].map((title) => reddit.submit({ author: "one", title }));
  await bot.settle();
  reddit.report(reported);
  await bot.settle();
  await bot.settle();
  expect(own.reports).toHaveLength(1);
  expect(reddit.botComments().map(({ parentId }) => parentId)).toEqual([reported.id]);

  skip(5);
  reddit.approve(reported);
  reddit.report(reported);
  await bot.settle();
  const verdicts = await bot.store.cases.find({ itemId: reported.id, limit: 10 });
  expect(verdicts.map(({ source }) => source)).toEqual(["poll:modqueue", "poll:modqueue", "poll:newSub"]);
});

test("`delayUntil` waits for an item to reach that age, and judges it as it is then", async () => {
  const config = { polling: [{ pollOn: "newSub", delayUntil: 60 }], ...removeGiveaways };
  const { bot, reddit, skip } = await startCommunity({ config });
  const post = reddit.submit({ author: "one", title: "Hello", body: "Innocent" });
  await bot.settle();
  reddit.edit(post, "A giveaway");
  skip(61);
  await bot.settle();
  expect(reddit.removed()).toEqual([post]);
});
