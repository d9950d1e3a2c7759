import { expect, test } from "vitest";
import { HOUR } from "../../src/model/clock.js";
import { readUsernotes } from "../../src/rules/usernotes-page.js";
import { asMessage, checkFor, REPLY, removeGiveaways, startCommunity } from "./community.js";

/** A post that the bot has dealt with, and the button under it. */
async function afterActing(actions: object[] = [{ kind: "remove" }, REPLY]) {
  const community = await startCommunity({ config: { checks: [checkFor("giveaway", actions)] } });
  const { bot, reddit, cardsOf, maya } = community;
  const post = reddit.submit({ author: "sam", title: "Our charity giveaway", flair: { text: "Event" } });
  await bot.settle();
  const [card = expect.unreachable("There is no card")] = cardsOf(post);
  const pressUndo = async (member = maya) => asMessage(await member.press(card, "Undo")).text;
  return { ...community, post, card, pressUndo };
}

test("Maya takes back all that the bot did to a post, after a restart and while it is killed", async () => {
  const { bot, reddit, maya, post, card, pressUndo } = await afterActing([
    { kind: "remove" },
    REPLY,
    { kind: "lock" },
    { kind: "flair", text: "Spam" },
    { kind: "userflair", text: "Spammer" },
    { kind: "ban", duration: 3 },
    { kind: "usernote", type: "spamwarn", content: "Giveaway" },
    { kind: "modnote", content: "Giveaway" },
    { kind: "message", asSubreddit: true, title: "Removed", content: "No giveaways" },
  ]);
  const state = async () => ({
    standing: post.standing,
    locked: post.locked,
    flairs: [post.flair.text, reddit.subreddit().userFlair.get("sam")?.text ?? null],
    counts: [
      reddit.botComments(post).length,
      reddit.subreddit().bans.size,
      readUsernotes(reddit.wikiText("usernotes") ?? null).notesOf("sam").length,
      (await bot.engine.reddit("command").modNotes("Blockcraft", "sam")).filter(({ note }) => note).length,
    ],
  });
  expect(await state()).toEqual({
    standing: "removed",
    locked: true,
    flairs: ["Spam", "Spammer"],
    counts: [1, 1, 1, 1],
  });

  await maya.run("/kill");
  await bot.restart();
  const answer = await pressUndo();
  await bot.settle();
  expect(await state()).toEqual({ standing: "live", locked: false, flairs: ["Event", null], counts: [0, 0, 0, 0] });
  expect(answer).toContain("Remove: restored it.");
  expect(answer).toContain("Message: left as it is, because a message cannot be taken back.");
  expect(card.text).toContain("Undone by maya");
  expect(card.buttons.map(({ label }) => label)).toEqual(["Why"]);
});

test("two moderators press Undo at once, and each write is sent once", async () => {
  const { reddit, discord, pressUndo } = await afterActing();
  reddit.writes.splice(0);
  const answers = await Promise.all([pressUndo(), pressUndo(discord.member("omar", "moderator"))]);
  expect(reddit.writes.map(({ route }) => route).sort()).toEqual(["approve", "delete"]);
  expect(answers.filter((answer) => answer.includes("has already undone it"))).toHaveLength(1);
});

test("Reddit's answer to the approval is lost, and the post is not approved twice", async () => {
  const { bot, reddit, post, card, pressUndo } = await afterActing();
  reddit.fault({ kind: "drop", route: "approve", applied: true });
  expect(await pressUndo()).toMatch(/^Undone\n/);
  await bot.settle();
  expect(post.standing).toBe("live");
  expect(reddit.callsTo("approve")).toHaveLength(1);
  expect(card.text).toContain("Remove: undone");
});

test("an undo that fails in part says so, and a second press does only the rest", async () => {
  const { bot, reddit, post, pressUndo } = await afterActing();
  const outage = reddit.fault({ kind: "status", route: "approve", times: Infinity });
  expect(await pressUndo()).toMatch(/Undone in part[\s\S]*Remove: not undone/);
  expect(post.standing).toBe("removed");

  outage.clear();
  await bot.settle();
  await pressUndo();
  expect(post.standing).toBe("live");
  expect(reddit.callsTo("delete")).toHaveLength(1);
});

test("what Omar has since done himself stays as he left it", async () => {
  const { bot, reddit, post, card, pressUndo } = await afterActing([
    { kind: "remove" },
    { kind: "ban", duration: 3 },
    { kind: "userflair", text: "Spammer" },
  ]);
  reddit.remove(post, { by: "omar" });
  reddit.ban("sam", { by: "omar" });
  reddit.setUserFlair("sam", { text: "Watched" });
  reddit.writes.splice(0);

  expect(await pressUndo()).toContain("u/omar has since removed it too");
  await bot.settle();
  expect(reddit.writes).toEqual([]);
  expect(card.text).toContain("Not undone, because a moderator has banned the author since");
});

test("a moderator's reversal on Reddit shows on the embed, and Undo leaves their own later ban alone", async () => {
  const { bot, reddit, post, card, pressUndo } = await afterActing([{ kind: "remove" }, REPLY, { kind: "ban" }]);
  reddit.approve(post, { by: "omar" });
  reddit.unban("sam", { by: "omar" });
  reddit.ban("sam", { by: "omar" });
  await bot.settle();
  expect(card.text).toContain("Overturned: u/omar approved it on Reddit");
  expect(card.text).toContain("Overturned: u/omar lifted the ban on Reddit");

  await pressUndo();
  expect(reddit.botComments(post)).toEqual([]);
  expect(reddit.subreddit().bans.has("sam")).toBe(true);
});

test("a restored post is not removed again when a report brings it to the mod queue", async () => {
  const { bot, reddit, maya, cardsOf } = await startCommunity({
    config: { ...removeGiveaways, polling: ["newSub", "modqueue"] },
  });
  const post = reddit.submit({ author: "sam", title: "Our charity giveaway" });
  await bot.settle();
  await maya.run("/undo", { item: `https://redd.it/${post.id.slice(3)}` });
  reddit.report(post);
  await bot.settle();
  expect(cardsOf(post).at(-1)?.text).toContain("maya has undone that on this item before");
  expect([post.standing, reddit.botComments(post)]).toEqual(["live", []]);
});

test("/undo shows the count, asks, and reverses only that check's recent work", async () => {
  const config = { checks: [checkFor("castle", [{ kind: "remove" }, { kind: "report" }]), checkFor("giveaway")] };
  const { bot, reddit, maya, skip } = await startCommunity({ config });
  const old = reddit.submit({ author: "ann", title: "An old castle" });
  await bot.settle();
  skip(2 * HOUR);
  const [spam] = ["A giveaway", "My castle", "Our castle"].map((title, index) =>
    reddit.submit({ author: `u${index}`, title }),
  );
  await bot.settle();

  expect(await maya.complete("/undo", { check: "cast" }, "check")).toEqual([{ name: "No castle", value: "No castle" }]);
  const question = asMessage(await maya.run("/undo", { check: "no castle" }));
  expect(question.text).toMatch(/Undo the work on 2 items\?[\s\S]*Cannot be taken back: 2 × report/);
  const later = reddit.submit({ author: "bob", title: "A castle that Maya was not shown" });
  await bot.restart();
  expect(reddit.removed()).toHaveLength(5);

  expect(asMessage(await maya.press(question, "Undo")).text).toContain("2 × Remove: restored it.");
  expect(reddit.removed()).toEqual([old, spam, later]);
  expect(asMessage(await maya.press(question, "Undo")).text).toBe("That has been undone already.");
});

test("/undo says what is wrong with a request", async () => {
  const { maya, discord, post } = await afterActing();
  const answer = async (options: Record<string, string>) => asMessage(await maya.run("/undo", options)).text;
  expect(await answer({})).toBe("Name either a check or an item.");
  expect(await answer({ check: "No givaway" })).toContain('No check is named "No givaway"');
  expect(await answer({ check: "No giveaway", since: "lately" })).toContain('such as "2 hours"');
  expect(await answer({ item: "t3_zzzz" })).toBe("The bot has done nothing to that item.");
  await discord.member("tess", "triage").run("/undo", { item: post.id });
  expect(post.standing).toBe("removed");
});

test.each([
  { duration: 3, terms: { days: 30 } },
  { duration: undefined, terms: { note: "Ban evasion" } },
])("a ban that Omar has made his own straight away stays: $terms", async ({ duration, terms }) => {
  const { reddit, pressUndo } = await afterActing([{ kind: "ban", duration }]);
  reddit.ban("sam", { by: "omar", ...terms });
  expect(await pressUndo()).toContain("a moderator has banned the author since");
  expect(reddit.subreddit().bans.has("sam")).toBe(true);
});
