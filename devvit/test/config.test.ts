import { redis } from "@devvit/web/server";
import { expect, test, vi } from "vitest";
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

test.each(["2 UNKNOWN: PAGE_NOT_CREATED", "Failed to get wiki page", "13 INTERNAL: something else"])(
  "a config loads although a missing page reads %j",
  async (words) => {
    const { reddit, plugins, site, menu, post } = await install({ config: null });
    site.hasNewWiki = true;
    const { GetWikiPage } = plugins.Wiki;
    vi.spyOn(plugins.Wiki, "GetWikiPage").mockImplementation((request) =>
      GetWikiPage(request).catch(() => Promise.reject(new Error(words))),
    );
    reddit.editWiki("modhelm", REMOVE_GIVEAWAYS);
    expect(await menu("Reload")).toContain("Loaded the config");
    expect([await post()]).toEqual(reddit.removed());
  },
);

test.each(["IsWikiVersionEnabledInSubreddit", "GetWikiPages", "GetWikiPage"] as const)(
  "when the new wiki's %s fails, the old wiki is read, unless the new one has had the config",
  async (call) => {
    const { reddit, plugins, site, menu, skip } = await install({ config: null });
    site.hasNewWiki = true;
    const working = plugins.Wiki[call];
    let isDown = true;
    const isNew = (request: Record<string, string>) => Number(request.wikiVersion) === 2;
    Object.assign(plugins.Wiki, {
      [call]: (request: Record<string, string>) =>
        isDown && isNew(request) ? Promise.reject(new Error("13 INTERNAL")) : working(request),
    });
    reddit.editWiki("modhelm", REMOVE_GIVEAWAYS);
    expect(await menu("Reload")).toContain("from the old wiki");

    isDown = false;
    skip(5);
    reddit.editWiki("v2/modhelm", REMOVE_GIVEAWAYS.replace("/giveaway/", "/raffle/"));
    expect(await menu("Reload")).toContain("from the new wiki");
    isDown = true;
    expect(await menu("Reload")).toContain("could not be read");
  },
);

test("an outage is not taken for a missing page, even where the wiki does not list it", async () => {
  const { reddit, plugins, menu } = await install();
  vi.spyOn(plugins.Wiki, "GetWikiPages").mockResolvedValue({ data: [] });
  expect(await menu("Reload")).toContain("has not changed");
  vi.spyOn(plugins.Wiki, "GetWikiPage").mockRejectedValue(new Error("14 UNAVAILABLE"));
  reddit.editWiki("modhelm", `limits: false${REMOVE_GIVEAWAYS}`);
  expect(await menu("Reload")).toContain("could not be read");
});

test("a new config's notice gains a backtest, of as many items as the request has time for", async () => {
  const { reddit, post, trigger, later, skip, everything } = await install();
  for (const author of ["ann", "bob", "cy"]) await post("Raffle time", author);
  reddit.editWiki("modhelm", REMOVE_GIVEAWAYS.replace("/giveaway/", "/raffle/"));
  await trigger("ModAction", WIKI_EDIT);
  await later(10);
  await later(10);
  expect(everything()).toMatch(/Tried on 3 posts.*3 items would newly be hit/s);

  reddit.editWiki("modhelm", REMOVE_GIVEAWAYS);
  await trigger("ModAction", WIKI_EDIT);
  const zRange = redis.zRange.bind(redis);
  vi.spyOn(redis, "zRange").mockImplementation((key, ...rest) => {
    if (key.startsWith("index:case:item:")) skip(8);
    return zRange(key, ...rest);
  });
  await later(10);
  await later(10);
  expect(everything()).toContain("Tried on the newest 2 posts");
});
