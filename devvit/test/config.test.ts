import { expect, test } from "vitest";
import { install, REMOVE_GIVEAWAYS } from "./rig/install.js";
import { settings, useDevvit } from "./rig/platform.js";

useDevvit();

const WIKI_EDIT = { action: "wikirevise", moderator: { name: "maya" } };
const RULE = "Title: raffle\nActions: remove\n";

test("of the two wikis, the page that was edited last is read, and the notice says which", async () => {
  const { reddit, site, skip, trigger, post, everything } = await install();
  expect(everything()).toContain("by u/maya, from the old wiki");

  site.hasNewWiki = true;
  skip(5);
  reddit.editWiki("v2/modhelm", REMOVE_GIVEAWAYS.replace("/giveaway/", "/raffle/"));
  await trigger("ModAction", WIKI_EDIT);
  expect(everything()).toContain("by u/maya, from the new wiki");
  const [, raffle] = [await post(), await post("Raffle time")];
  expect(reddit.removed()).toEqual([raffle]);
});

test("an edit that fires no trigger is found, and a broken one leaves the last good config running", async () => {
  const { reddit, later, post, everything } = await install();
  reddit.editWiki("modhelm", "checks: [{ nme: x }]");
  await later(60);
  expect(everything()).toContain("was not loaded");
  expect([await post()]).toEqual(reddit.removed());
});

test("the setting names another page", async () => {
  settings.wikiPage = "BotConfig/ContextBot";
  const { reddit, menu } = await install({ paired: false });
  expect(await menu("Reload")).toContain("has no config");
  reddit.editWiki("botconfig/contextbot", REMOVE_GIVEAWAYS);
  expect(await menu("Reload")).toContain("Loaded the config");
});

test("a .rule page works without a config, unless someone who is no moderator wrote it", async () => {
  const { reddit, menu, post, cardOf } = await install({ config: null });
  reddit.editWiki("modhelm/rules/10-raffles", `${RULE}\n`, { by: "stranger" });
  expect(await menu("Reload")).toContain("u/stranger, who is not a moderator");
  await post("Raffle time");
  expect(reddit.removed()).toEqual([]);

  reddit.editWiki("modhelm/rules/10-raffles", RULE);
  await menu("Reload");
  const raffle = await post("Raffle time");
  expect(cardOf(raffle)?.text).toContain("10-raffles.rule");

  reddit.editWiki("modhelm/rules/10-raffles", "");
  await menu("Reload");
  await post("Raffle time");
  expect(reddit.removed()).toEqual([raffle]);
});

test.each([
  ["itemIs: [{ upvoteRatio: '> 50%' }]", "upvote ratio"],
  ["itemIs: [{ pinned: false }]", "pinned to a profile"],
  ["authorIs: { include: [{ shadowBanned: true }] }", "shadowbanned, suspended or deleted"],
  ["authorIs: { include: [{ modActions: [{ action: removelink, search: total, count: '< 1' }] }] }", "than its type"],
  ["rules: [{ kind: history, criteria: [{ comment: '< 50% OP', window: 10, minActivityCount: 1 }] }]", "own posts"],
  ["rules: [{ kind: meme }]", "no picture reader"],
  ["rules: [{ kind: textImage }]", "no picture reader"],
])("loading names %s as unable to work here, and it punishes nobody", async (part, words) => {
  const config = `checks:\n  - name: Test\n    kind: submission\n    ${part}\n    actions: [{ kind: remove }]`;
  const { reddit, announce, everything } = await install({ config });
  expect(everything()).toMatch(new RegExp(`wiki/modhelm:4.*${words}`));

  reddit.history("ann", { comments: 5 });
  reddit.addModNote("ann", "Watch").type = "REMOVAL";
  if (part.includes("shadow")) reddit.account("ann", { status: "shadowbanned" });
  await announce(reddit.submit({ author: "ann", url: "https://i.redd.it/a.png" }));
  expect(reddit.removed()).toEqual([]);
});

test("a runaway pattern leaves its check undecided, and the next check runs", async () => {
  const runaway = `  - { name: Slow, kind: submission, rules: [{ kind: regex, criteria: [{ regex: "/(a+)+$/" }] }], actions: [{ kind: lock }] }`;
  const { reddit, post, everything } = await install({
    config: REMOVE_GIVEAWAYS.replace("checks:", () => `checks:\n${runaway}`),
  });
  const spam = await post(`giveaway ${"a".repeat(60)}!`);
  expect([reddit.removed(), spam.locked]).toEqual([[spam], false]);
  expect(everything()).toContain("ran out of time");
});
