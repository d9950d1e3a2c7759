import { expect, test } from "vitest";
import { asMessage, checkFor, startCommunity } from "./community.js";

const actions = [{ kind: "remove" }, { kind: "usernote", type: "spamwarn", content: "Giveaway bait" }];
const config = { checks: [checkFor("giveaway", actions)] };

test("Maya looks up an author: standing, where they post, both kinds of notes, and the bot's record", async () => {
  const { bot, reddit, maya } = await startCommunity({ config });
  reddit.account("Gems_4u", { ageDays: 12, linkKarma: 40, commentKarma: -3 });
  reddit.history("Gems_4u", { posts: 6, comments: 3, subreddit: "FreeStuff" });
  reddit.submit({ author: "Gems_4u", title: "A **giveaway**" });
  await bot.settle();
  reddit.addModNote("Gems_4u", "Warned in modmail");
  reddit.ban("Gems_4u", { days: 7, note: "Spam" });

  const answer = asMessage(await maya.run("/user", { name: "https://www.reddit.com/user/gems_4u/" }));
  expect(answer.private).toBe(true);
  for (const words of [
    "u/Gems_4u\n12 days old, with 40 post and -3 comment karma.",
    "r/FreeStuff: 9 (90%)",
    "Banned for 7 more days: Spam.",
    "Warned in modmail",
    "spamwarn: Giveaway bait",
    "A **giveaway**",
    "No giveaway: remove, usernote",
  ]) {
    expect(answer.text).toContain(words);
  }
});

test("a suspended, missing or hidden account is named as such, and a part that fails does not hide the rest", async () => {
  const { reddit, maya } = await startCommunity({ config });
  const lookUp = async (name: string) => asMessage(await maya.run("/user", { name })).text;
  reddit.account("gone", { status: "suspended" });
  reddit.account("shy", { status: "hidden" });
  expect(await lookUp("u/gone")).toContain("Reddit has suspended this account");
  expect(await lookUp("nobody")).toContain("misspelled, deleted or shadowbanned");
  expect(await lookUp("two words")).toBe("That is not a Reddit user's name.");

  reddit.fault({ kind: "status", route: "bans", times: Infinity });
  const partial = await lookUp("shy");
  expect(partial).toMatch(/it may be hidden[\s\S]*Could not be read\n.*HTTP 503/);
  expect(partial).not.toContain("Not banned");
});
