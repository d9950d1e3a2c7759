import { expect, test } from "vitest";
import { checkFor, REPLY, removeGiveaways, startCommunity } from "./community.js";

test("spam is removed and answered, the team sees why, and a clean post is left alone", async () => {
  const { bot, reddit, cardsOf } = await startCommunity({ config: removeGiveaways });
  const clean = reddit.submit({ author: "alex", title: "My castle" });
  const spam = reddit.submit({ author: "spammer", title: "Free giveaway" });
  await bot.settle();

  expect(reddit.removed()).toEqual([spam]);
  expect(reddit.botComments(spam)).toMatchObject([
    { body: expect.stringContaining(REPLY.content), distinguished: true },
  ]);
  expect(cardsOf(clean)).toEqual([]);
  const [card, ...others] = cardsOf(spam);
  expect(others).toEqual([]);
  expect(card?.embeds.map(({ title }) => title)).toEqual([
    expect.stringMatching(/remove/i),
    expect.stringMatching(/comment/i),
  ]);
  for (const fact of ["Free giveaway", "u/spammer", "No giveaway"]) expect(card?.text).toContain(fact);

  const audit = await bot.store.audit.find({ limit: 10, since: 0 });
  expect(audit.filter(({ itemId }) => itemId).map(({ itemId, action, outcome }) => [itemId, action, outcome])).toEqual(
    expect.arrayContaining([
      [clean.id, undefined, "clear"],
      [spam.id, undefined, "triggered"],
      [spam.id, "remove", "done"],
      [spam.id, "comment", "done"],
    ]),
  );
});

test("the bot does not answer its own comment, although it answers the same words from anyone else", async () => {
  const echo = { kind: "comment", content: "An echo!" };
  const mods = { kind: "author", include: [{ isMod: true }] };
  const check = checkFor("echo", [echo], { kind: "comment" });
  const { bot, reddit } = await startCommunity({ config: { checks: [{ ...check, rules: [mods, ...check.rules] }] } });
  const comment = reddit.comment({ author: "maya", body: echo.content });
  await bot.settle();
  await bot.settle();
  expect(reddit.botComments().map(({ parentId }) => parentId)).toEqual([comment.id]);
});

test("a user's words make no link, heading or mention in the bot's comment, and ping nobody in Discord", async () => {
  const quote = { kind: "comment", content: "You wrote: {{item.title}}" };
  const { bot, reddit, cardsOf } = await startCommunity({ config: { checks: [checkFor("giveaway", [quote])] } });
  const post = reddit.submit({ author: "spammer", title: "giveaway [x](https://evil.example) u/alex @everyone" });
  await bot.settle();
  expect(reddit.botComments(post)[0]?.body).toContain("giveaway");
  expect(reddit.botComments(post)[0]?.body).not.toMatch(/\[x\]\(|https:\/\/evil| u\/alex/);
  expect(cardsOf(post)[0]?.pings).toEqual([]);
  expect(cardsOf(post)[0]?.text).toContain("[x](");
});

test("a removal that a moderator got to first is skipped, and so is its comment", async () => {
  const { bot, reddit, cardsOf } = await startCommunity({ config: removeGiveaways });
  const [plain, approved, removed] = ["a", "b", "c"].map((author) => reddit.submit({ author, title: "Giveaway" }));
  reddit.approve(approved);
  reddit.report(removed);
  reddit.remove(removed);
  await bot.settle();
  expect(reddit.removed(reddit.bot)).toEqual([plain]);
  expect(reddit.botComments().map(({ parentId }) => parentId)).toEqual([plain.id]);
  expect(cardsOf(approved)[0]?.text).toMatch(/skipped.*maya/is);
});

test("a comment that Reddit will never take is shown as failed, and the lock still happens", async () => {
  const config = { checks: [checkFor("giveaway", [REPLY, { kind: "lock" }])] };
  const { bot, reddit, cardsOf } = await startCommunity({ config });
  reddit.fault({ kind: "refusal", code: "TOO_OLD", route: "comment" });
  const post = reddit.submit({ author: "spammer", title: "Giveaway" });
  await bot.settle();
  expect(post.locked).toBe(true);
  expect(cardsOf(post)[0]?.embeds.map(({ title }) => title)).toContainEqual(expect.stringMatching(/failed/i));
});
