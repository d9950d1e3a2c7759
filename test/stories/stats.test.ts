import { expect, test } from "vitest";
import { DAY } from "../../src/model/clock.js";
import { asMessage, asText, checkFor, removeGiveaways, startCommunity } from "./community.js";

test("Maya sees how often each check fired, and how often people overturned it", async () => {
  const rehearsed = checkFor("castle", undefined, { dryRun: true });
  const config = { checks: [...removeGiveaways.checks, rehearsed, checkFor("crypto")] };
  const { bot, reddit, maya, skip } = await startCommunity({ config });
  const old = reddit.submit({ author: "ann", title: "An old giveaway" });
  await bot.settle();
  skip(8 * DAY);
  const post = (author: string, title = "A giveaway") => reddit.submit({ author, title });
  const [approved, undone] = [post("a"), post("b"), post("c"), post("d"), post("e", "A castle")];
  await bot.settle();
  for (const thing of [old, approved]) reddit.approve(thing);
  await bot.settle();
  for (const { id } of [approved, undone]) await maya.run("/undo", { item: id });

  const { text } = asMessage(await maya.run("/stats"));
  expect(text).toContain(
    "No giveaway\nFired on 4 items.\nOverturned on 2 of the 4 that it acted on (50%): 1 on Reddit, 1 with Undo.",
  );
  expect(text).toContain("No castle\nFired on 1 item, 1 in a dry run.");
  expect(text).toContain("Did not fire: No crypto");

  reddit.editWiki("modhelm", asText({ checks: [rehearsed] }));
  await bot.settle();
  expect(asMessage(await maya.run("/stats", { since: "30 days" })).text).toContain(
    "No giveaway (no longer in the config)\nFired on 5 items.\nOverturned on 3 of the 5",
  );
});
