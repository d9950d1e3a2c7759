import { expect, test } from "vitest";
import { HOUR } from "../../src/model/clock.js";
import { asMessage, checkFor, REPLY, startCommunity } from "./community.js";

/** Five giveaways come in at once. */
async function afterAFlood(limits: object | false = { remove: 2 }, dryRun = false) {
  const checks = [checkFor("giveaway", [{ kind: "remove" }, REPLY]), checkFor("doubtful", [{ kind: "report" }])];
  const community = await startCommunity({ config: { limits, checks }, dryRun });
  const { bot, reddit, discord } = community;
  const posts = Array.from({ length: 5 }, (_, index) => reddit.submit({ author: `user${index}`, title: "A giveaway" }));
  await bot.settle();
  const pings = () => discord.everything.filter((message) => message.pings.length > 0);
  return {
    ...community,
    pings,
    hold: () => pings().at(-1) ?? expect.unreachable("Nobody was pinged"),
    standing: () => posts.filter(({ standing }) => standing === "live"),
    counts: () => [reddit.removed().length, reddit.botComments().length],
  };
}

test("with the limits lifted, all five go", async () => {
  const { counts, pings } = await afterAFlood(false);
  expect([counts(), pings()]).toEqual([[5, 5], []]);
});

test("a dry run uses up no limit", async () => {
  const { pings, notices } = await afterAFlood({ remove: 2 }, true);
  expect(
    notices()
      .join()
      .match(/Remove: dry run/g),
  ).toHaveLength(5);
  expect(pings()).toEqual([]);
});

test("past the limit each item's whole plan waits, through a restart, until Maya releases it", async () => {
  const { bot, reddit, maya, counts, pings, hold } = await afterAFlood();
  expect(counts()).toEqual([2, 2]);
  expect(hold().text).toMatch(/limit of 2 removals an hour[\s\S]*3 items are waiting/);

  const doubtful = reddit.submit({ author: "sam", title: "Doubtful" });
  reddit.submit({ author: "tim", title: "One more giveaway" });
  await bot.restart();
  expect(doubtful.reports).toHaveLength(1);
  expect(counts()).toEqual([2, 2]);
  expect(pings().map((message) => message.pings)).toEqual([["moderator"]]);

  expect(asMessage(await maya.press(hold(), "Release")).text).toBe("maya released the held actions on 4 items.");
  await bot.settle();
  expect(counts()).toEqual([6, 6]);
  expect(hold().buttons).toEqual([]);
});

test("a post that a moderator approved while it was held is left up on release", async () => {
  const { bot, reddit, maya, hold, standing } = await afterAFlood();
  const [approved = expect.unreachable()] = standing();
  reddit.approve(approved);
  await maya.press(hold(), "Release");
  await bot.settle();
  expect([standing(), reddit.botComments(approved)]).toEqual([[approved], []]);
});

test("of a Discard and a Release at the same moment, one decides for every item", async () => {
  const { bot, discord, maya, hold, counts } = await afterAFlood();
  const presses = [maya.press(hold(), "Discard"), discord.member("omar", "moderator").press(hold(), "Release")];
  const [discarding, releasing] = (await Promise.all(presses)).map((answer) => asMessage(answer).text);
  await bot.restart();
  expect([discarding, releasing].filter((text) => text?.includes("already been"))).toHaveLength(1);
  expect(counts()).toEqual(discarding?.includes("already been") ? [5, 5] : [2, 2]);
});

test("an hour later new removals go through, and the held ones still wait for a person", async () => {
  const { bot, reddit, maya, skip, hold, standing, notices } = await afterAFlood();
  skip(HOUR + 1);
  const later = reddit.submit({ author: "tim", title: "A later giveaway" });
  await bot.settle();
  expect([later.standing, standing().length]).toEqual(["removed", 3]);

  await maya.press(hold(), "Discard");
  await bot.settle();
  expect(standing()).toHaveLength(3);
  expect(notices().join()).toContain("maya discarded it while it was held");
});

test("/undo on the runaway check restores what went and calls off what waits", async () => {
  const { bot, maya, hold, counts } = await afterAFlood();
  await maya.press(asMessage(await maya.run("/undo", { check: "No giveaway" })), "Undo");
  await bot.settle();
  expect(counts()).toEqual([0, 0]);
  expect(hold().text).toContain("called off");
  expect(hold().buttons).toEqual([]);
});

test("when the message that asked has been deleted, /status still offers the choice", async () => {
  const { bot, discord, maya, hold, counts } = await afterAFlood();
  discord.deleteMessage(hold());
  await maya.press(asMessage(await maya.run("/status")), "Release");
  await bot.settle();
  expect(counts()).toEqual([5, 5]);
});

test("/undo takes back what was released by mistake just now, although it was held all night", async () => {
  const { bot, maya, counts, hold, skip } = await afterAFlood();
  skip(8 * HOUR);
  await maya.press(hold(), "Release");
  await bot.settle();
  expect(counts()).toEqual([5, 5]);
  await maya.press(asMessage(await maya.run("/undo", { check: "No giveaway" })), "Undo on 3 items");
  expect(counts()).toEqual([2, 2]);
});
