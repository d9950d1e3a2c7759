import { expect, test } from "vitest";
import { asMessage, asText, checkFor, removeGiveaways, SUBREDDIT, startCommunity } from "./community.js";

const bait = { name: "Bait", kind: "regex", criteria: [{ regex: "/giveaway/i" }] };
const silent = { name: "Never talks", kind: "history", criteria: [{ comment: "< 30%", window: 20 }] };
const config = {
  checks: [
    checkFor("crypto"),
    { name: "Giveaway spam", kind: "submission", rules: [bait, silent], actions: [{ kind: "remove" }] },
    checkFor("memes"),
  ],
};

test("the Why button shows the misses and the match, with their numbers and the revision", async () => {
  const { bot, reddit, maya, cardsOf } = await startCommunity({ config });
  reddit.history("gems4u", { posts: 17, comments: 2 });
  const post = reddit.submit({ author: "gems4u", title: "Free giveaway" });
  await bot.settle();
  const revision = reddit.subreddit().wiki.get("modhelm")?.revisions[0]?.id ?? "?";
  const [card = expect.unreachable()] = cardsOf(post);

  const answer = asMessage(await maya.press(card, "Why"));
  expect(answer.private).toBe(true);
  expect(answer.text).toMatch(/No crypto: not triggered[\s\S]*Giveaway spam: triggered[\s\S]*Never talks: .*2 of .*20/);
  expect(answer.text).toContain("Judging stopped before No memes");
  expect(answer.text).toContain(`revision ${revision.slice(0, 8)}`);
  expect(answer.text).toContain("Remove: done");

  reddit.editWiki("modhelm", asText({ checks: [checkFor("crypto")] }));
  await bot.restart();
  expect(asMessage(await maya.press(card, "Why")).text).toMatch(/Triggered: Giveaway spam[\s\S]*has since changed/);
});

test("/why tells why a post was left up, and names the rule that did not have to run", async () => {
  const { bot, reddit, maya } = await startCommunity({ config });
  const post = reddit.submit({ author: "alex", title: "My castle" });
  await bot.settle();
  const { text } = asMessage(await maya.run("/why", { item: post.id }));
  expect(text).toContain("No check triggered");
  expect(text).toContain("Never talks: not needed to settle the check");
});

test("a post from before the bot's time is judged on the spot, even while killed, and nothing comes of it", async () => {
  const { bot, reddit, maya, clock, cardsOf } = await startCommunity({ config: removeGiveaways });
  const old = reddit.submit({ author: "sam", title: "Last year's giveaway", createdAt: clock.now() - 3e7 });
  await maya.run("/kill");
  const { text } = asMessage(await maya.run("/why", { item: old.id }));
  expect(text).toMatch(/Would trigger: No giveaway[\s\S]*Nothing was done to it[\s\S]*remove, comment/);

  await maya.run("/resume", { backlog: true });
  await bot.settle();
  expect([reddit.writes, cardsOf(old), await bot.store.cases.find({ limit: 9 })]).toEqual([[], [], []]);
});

test("every link that Maya may paste leads to the same item", async () => {
  const { bot, reddit, maya } = await startCommunity({
    config: { checks: [checkFor("giveaway"), { ...checkFor("invite"), kind: "comment" }] },
  });
  const post = reddit.submit({ author: "sam", title: "A giveaway", url: "https://v.redd.it/k3j2h1" });
  const comment = reddit.comment({ author: "sam", body: "An invite", parent: post });
  await bot.settle();
  const [postId, commentId] = [post.id.slice(3), comment.id.slice(3)];
  const title = async (item: string) => asMessage(await maya.run("/why", { item })).embeds[0]?.title;

  for (const item of [postId, `https://www.reddit.com/r/${SUBREDDIT}/s/t3${postId}`, "v.redd.it/k3j2h1"]) {
    expect(await title(item)).toBe("Triggered: No giveaway");
  }
  for (const item of [
    commentId,
    `<https://old.reddit.com/r/${SUBREDDIT}/comments/${postId}/a/${commentId}/?context=3>`,
  ]) {
    expect(await title(item)).toBe("Triggered: No invite");
  }
});

test("what cannot be explained gets a plain answer", async () => {
  const { reddit, maya } = await startCommunity({ config });
  const answer = async (item: string) => asMessage(await maya.run("/why", { item })).text;
  expect(await answer("the post from yesterday")).toContain("Paste the link of a post or comment");
  expect(await answer("t3_zzzzzz")).toContain("Reddit does not know t3_zzzzzz");
  expect(await answer(`reddit.com/r/${SUBREDDIT}/s/gone`)).toContain("share link could not be followed");
  const foreign = reddit.submit({ author: "sam", subreddit: "elsewhere" });
  expect(await answer(foreign.id)).toContain("r/elsewhere, which Modhelm does not moderate");
});

test("with sixty checks, the match is in the embed and every miss is in a file", async () => {
  const checks = [...Array.from({ length: 60 }, (_, index) => checkFor(`word${index}`)), checkFor("giveaway")];
  const { bot, reddit, maya } = await startCommunity({ config: { checks } });
  const post = reddit.submit({ author: "sam", title: "@everyone **giveaway** [a](https://x.test)" });
  await bot.settle();
  const answer = asMessage(await maya.run("/why", { item: post.id }));
  expect(answer.text).toContain("No giveaway: triggered");
  expect(answer.text).toContain("@everyone **giveaway** [a](https://x.test)");
  expect(answer.files[0]?.text.match(/^No word\d+: not triggered$/gm)).toHaveLength(60);
});
