import { expect, test } from "vitest";
import { asMessage, checkFor, REPLY, startCommunity } from "./community.js";

/** Thirty removals pile up while the bot may not post. */
async function afterARaid(actions: object[], text = "") {
  const community = await startCommunity({ config: { checks: [checkFor("giveaway", actions)] } });
  const { bot, reddit, discord, cardsOf } = community;
  discord.deny("notifications", "SendMessages");
  const posts = Array.from({ length: 30 }, (_, index) =>
    reddit.submit({ author: `raider${index}`, title: `Giveaway ${index} ${text}`.trim().slice(0, 300), body: text }),
  );
  await bot.settle();
  expect(reddit.removed()).toHaveLength(30);
  discord.deny("notifications");
  await bot.settle();
  return { ...community, posts, messages: [...new Set(posts.flatMap(cardsOf))] };
}

test("a raid fills a few messages, in which each item is shown once and keeps its own buttons", async () => {
  const { bot, reddit, maya, posts, messages, cardsOf } = await afterARaid([{ kind: "remove" }]);
  expect(messages.length).toBeLessThanOrEqual(4);
  expect(posts.map((post) => cardsOf(post).length)).toEqual(posts.map(() => 1));
  expect(messages.flatMap(({ buttons }) => buttons)).toHaveLength(60);

  const message = messages.find(({ embeds }) => embeds.length === 10) ?? expect.unreachable();
  const seventh = () => message.embeds[6] ?? expect.unreachable();
  const post = posts.find(({ id }) => seventh().footer?.text.endsWith(id)) ?? expect.unreachable();
  expect(asMessage(await maya.press(message, "Why 7")).text).toContain(post.title);
  await maya.press(message, "Undo 7");
  await bot.settle();
  expect([post.standing, reddit.removed().length]).toEqual(["live", 29]);
  expect(seventh().title).toBe("7 · Remove: undone");
  expect(message.buttons).toHaveLength(19);
});

test("the longest texts stay within Discord's limits, also once every embed has been marked undone", async () => {
  const long = "*_ 🧱 ".repeat(400);
  const { bot, discord, maya, messages } = await afterARaid([{ kind: "remove" }, { ...REPLY, content: long }], long);
  expect(messages.length).toBeLessThan(15);
  await maya.press(asMessage(await maya.run("/undo", { check: "No giveaway" })), "Undo");
  await bot.settle();
  expect(messages.flatMap(({ text }) => text.match(/Undone by maya/g) ?? [])).toHaveLength(60);
  expect(discord.faults).toEqual([]);
});
