import { expect, test } from "vitest";
import { HOUR } from "../../src/model/clock.js";
import { asMessage, asText, checkFor, removeGiveaways, startCommunity } from "./community.js";

const draft = { checks: [checkFor("castle"), checkFor("free giveaway", undefined, { name: "No giveaway" })] };

/** The bot has removed two giveaways, Maya has put one back, and she has ruled on two of three castles. */
async function afterABusyDay() {
  const community = await startCommunity({ config: removeGiveaways });
  const { bot, reddit } = community;
  const post = (title: string) => reddit.submit({ author: title.replaceAll(" ", "_"), title });
  const [charity, good, bad] = [post("Charity giveaway"), post("Good castle"), post("Stolen castle")];
  for (const title of ["Free giveaway", "Plain castle", "A farm"]) post(title);
  await bot.settle();
  reddit.approve(charity);
  reddit.approve(good);
  reddit.remove(bad);
  await bot.settle();
  return { ...community, good };
}

test("Maya sees what a draft would change, set against the moderators' own rulings, for one call to Reddit", async () => {
  const { reddit, maya, good } = await afterABusyDay();
  reddit.editWiki("draft", asText(draft));
  reddit.calls.splice(0);
  const answer = asMessage(await maya.run("/backtest", { page: "https://old.reddit.com/r/Blockcraft/wiki/draft/" }));

  expect(answer.text).toMatch(/Tried on 6 posts[\s\S]*3 items would newly be hit, and 1 no longer/);
  expect(answer.text).toContain("No castle\nNewly hit: 3. Moderators had approved 1 and removed 1.");
  expect(answer.text).toContain("Still hit: 1. The actions change from “remove, comment” to “remove”.");
  expect(answer.text).toMatch(/No longer hit: 1. Moderators had approved 1 and removed 0.\n.*Charity giveaway/);
  expect(JSON.stringify(answer.embeds)).toContain(`/comments/${good.id.slice(3)}/`);
  expect(reddit.calls.map(({ route }) => route)).toEqual(["wikiPage"]);
});

test("a post that the bot removed, locked and flaired is judged as it arrived", async () => {
  const untouched = { itemIs: [{ removed: false, locked: false, link_flair_text: false }] };
  const actions = [{ kind: "lock" }, { kind: "flair", text: "Spam" }, { kind: "remove" }];
  const { bot, reddit, maya } = await startCommunity({
    config: { checks: [checkFor("giveaway", actions, untouched)] },
  });
  const post = reddit.submit({ author: "sam", title: "A giveaway" });
  await bot.settle();
  await bot.store.sightings.record(await bot.engine.reddit("command").items([post.id]), bot.engine.clock.now());
  expect((await bot.store.sightings.get(post.id))?.item).toMatchObject({ standing: "removed", locked: true });
  expect(asMessage(await maya.run("/backtest")).text).toContain("No giveaway\nHit: 1.");
});

test("each post is judged as of its own moment, and what is not stored stays undecided", async () => {
  const flood = (max: number) => ({
    name: "Flood",
    kind: "submission",
    rules: [{ kind: "postSpam", max, window: "24 hours" }],
    actions: [{ kind: "remove" }],
  });
  const { bot, reddit, maya, skip } = await startCommunity({ config: { checks: [flood(9)] } });
  for (const title of ["First", "Second", "Third"]) {
    reddit.submit({ author: "sam", title });
    await bot.settle();
    skip(HOUR);
  }
  const young = {
    name: "Low karma",
    kind: "submission",
    authorIs: { include: [{ totalKarma: "< 5" }] },
    actions: [{ kind: "report" }],
  };
  const file = {
    name: "draft.json",
    content: Buffer.from(`\uFEFF${asText({ checks: [flood(2), young] })}`, "utf16le"),
  };
  const { text } = asMessage(await maya.run("/backtest", { file }));
  expect(text).toMatch(/Flood\nNewly hit: 1\..*\n.*Third/);
  expect(text).toContain("Low karma\nUndecided from what is stored: 2.");
});

test("a draft that is missing, broken or huge is named as such", async () => {
  const { maya } = await startCommunity({ config: removeGiveaways });
  const attached = async (content: string) =>
    asMessage(await maya.run("/backtest", { file: { name: "draft.yaml", content } })).text;
  expect(asMessage(await maya.run("/backtest", { page: "drat" })).text).toContain('has no wiki page "drat"');
  expect(await attached("checks:\n  - name: A\n    kind: submision\n")).toMatch(
    /The draft has errors[\s\S]*draft.yaml:3/,
  );
  expect(await attached("#".repeat(3e6))).toContain("draft.yaml is too large");
  expect(await attached(asText(draft))).toContain("No items are stored yet");
});

test("the announcement of a new config gains the same summary, and quotes nobody", async () => {
  const { bot, reddit, discord } = await afterABusyDay();
  reddit.editWiki("modhelm", asText(draft));
  await bot.settle();
  const [first, announcement] = discord
    .messages("notifications")
    .filter(({ text }) => text.startsWith("Loaded the config"));
  expect(first?.embeds).toHaveLength(1);
  expect(announcement?.text).toMatch(/Added: No castle[\s\S]*Newly hit: 3. Moderators had approved 1 and removed 1/);
  expect(announcement?.text).not.toContain("Good castle");
});

test("spam is removed while a long backtest is still under way", async () => {
  const { bot, reddit, maya, clock } = await startCommunity({ config: removeGiveaways });
  const [model = expect.unreachable()] = await bot.engine
    .reddit("command")
    .items([reddit.submit({ author: "a", title: "Castle" }).id]);
  const stored = Array.from({ length: 300 }, (_, index) => ({
    ...model,
    id: `t3_old${index}`,
    createdAt: model.createdAt - index,
  }));
  await bot.store.sightings.record(stored, clock.now());

  // The backtest is stopped at one of the pauses that it makes between two items.
  const { sleep } = clock;
  let pauses = 0;
  let goOn = () => {};
  const paused = new Promise<void>((reached) => {
    clock.sleep = (seconds, signal) => {
      if (seconds !== 0 || ++pauses !== 200) return sleep(seconds, signal);
      reached();
      return new Promise((resolve) => (goOn = resolve));
    };
  });
  const answer = maya.run("/backtest", { file: { name: "draft.json", content: asText(draft) } });
  await paused;
  const spam = reddit.submit({ author: "sam", title: "A giveaway" });
  await bot.settle();
  expect(spam.standing).toBe("removed");
  goOn();
  expect(asMessage(await answer).text).toContain("Newly hit: 300.");
});

test("a pattern that runs out of time in backtests keeps working on new posts", async () => {
  const { bot, reddit, maya } = await startCommunity({ config: { checks: [checkFor("(a+)+b")] } });
  reddit.submit({ author: "crafty", title: "a".repeat(60) });
  await bot.settle();
  for (let tries = 0; tries < 2; tries++)
    expect(asMessage(await maya.run("/backtest")).text).toContain("ran out of time");
  const spam = reddit.submit({ author: "sam", title: "aab" });
  await bot.settle();
  expect(spam.standing).toBe("removed");
});
