import { expect, test } from "vitest";
import { DAY } from "../../src/model/clock.js";
import { everyPage } from "./port-suite.js";
import { rig, SUB } from "./rig.js";

const TOP = { after: null, limit: 100 };
const ids = (things: { id: string }[]) => things.map(({ id }) => id);

test("one call lists several subreddits, newest first, with the text as it was written", async () => {
  const { reddit, api } = rig({ subreddits: [SUB, "bonsai"] });
  const first = reddit.submit({ author: "ann", title: "Peas & <beans>" });
  const second = reddit.submit({ author: "bob", subreddit: "bonsai", url: "https://www.example.com/a?b=1&c=2" });
  reddit.submit({ author: "cy", subreddit: "elsewhere" });

  expect((await api.listing([SUB, "bonsai"], "new", TOP)).items).toMatchObject([
    { id: second.id, domain: "example.com", url: second.url, isSelf: false },
    { id: first.id, title: "Peas & <beans>", author: "ann", isSelf: true, standing: "live" },
  ]);
  expect(reddit.callsTo("new")).toHaveLength(1);
});

test("a listing ends after a thousand items, and is empty after an anchor that has left it", async () => {
  const { reddit, api } = rig();
  const posts = reddit.history("ann", { subreddit: SUB, posts: 1050 });
  expect(ids(await everyPage((after) => api.listing([SUB], "new", { after, limit: 100 })))).toEqual(
    ids(posts.slice(0, 1000)),
  );

  reddit.remove(posts[0]!);
  expect(await api.listing([SUB], "new", { after: posts[0]!.id, limit: 100 })).toEqual({ items: [], after: null });
});

test("a filtered post waits in the queue, and appears at its old place once approved", async () => {
  const { reddit, api } = rig();
  const [held, later] = [reddit.submit({ author: "ann" }), reddit.submit({ author: "bob" })];
  const read = async (name: "new" | "modqueue" | "unmoderated") => ids((await api.listing([SUB], name, TOP)).items);
  reddit.filter(held);
  expect([await read("new"), await read("modqueue")]).toEqual([[later.id], [held.id]]);

  reddit.approve(held);
  expect([await read("new"), await read("modqueue")]).toEqual([[later.id, held.id], []]);
  expect(await read("unmoderated")).toEqual([later.id]);
});

test("reports come with their counts and their moderators", async () => {
  const { reddit, api } = rig();
  const comment = reddit.comment({ author: "ann" });
  for (const reason of ["Spam", "Spam", null]) reddit.report(comment, reason);
  reddit.report(comment, "Look at this", "maya");

  const [queued] = (await api.listing([SUB], "modqueue", TOP)).items;
  expect(queued?.reportCount).toBe(4);
  expect(queued?.reports).toEqual([
    { reason: "Spam", count: 2, moderator: null },
    { reason: null, count: 1, moderator: null },
    { reason: "Look at this", count: 1, moderator: "maya" },
  ]);
});

test("any number of items is looked up a hundred at a time, in the order asked, without the unknown", async () => {
  const { reddit, api } = rig();
  const wanted = ids(reddit.history("ann", { posts: 50, comments: 200 }));
  expect(ids(await api.items([...wanted, "t3_nothing", "nonsense"]))).toEqual(wanted);
  expect(reddit.callsTo("info")).toHaveLength(3);
});

test("accounts that cannot be read say why", async () => {
  const { reddit, api, clock } = rig();
  const accounts = (["active", "hidden", "suspended", "shadowbanned"] as const).map((status) => {
    reddit.history(status, { comments: 1 });
    return reddit.account(status, { status, ageDays: 3, linkKarma: 7 });
  });

  expect(await api.account("ACTIVE")).toMatchObject({ name: "active", createdAt: clock.now() - 3 * DAY, linkKarma: 7 });
  expect(await api.account("suspended")).toEqual({ status: "suspended", name: "suspended" });
  expect(await api.account("shadowbanned")).toEqual({ status: "missing", name: "shadowbanned" });
  expect((await api.historyPage("hidden", "overview", null)).items).toEqual([]);
  await expect(api.historyPage("suspended", "overview", null)).rejects.toMatchObject({ code: "FORBIDDEN" });
  await expect(api.historyPage("shadowbanned", "overview", null)).rejects.toMatchObject({ code: "NOT_FOUND" });
  expect([...(await api.accountSummaries(ids(accounts))).keys()]).toEqual(ids(accounts.slice(0, 2)));
  expect((await api.accountSummaries(ids(accounts.slice(2)))).size).toBe(0);
});

test("the team, the bot's place in it, and other subreddits", async () => {
  const { reddit, api } = rig();
  reddit.setModerator(reddit.bot, ["posts", "wiki"]);
  reddit.subreddit("afterdark").nsfw = true;

  expect(await api.moderators(SUB)).toEqual(["maya", await api.me()]);
  expect([await api.permissions(SUB), await api.permissions("afterdark")]).toEqual([["posts", "wiki"], []]);
  expect(await api.subreddits(["AfterDark", "unknown"])).toEqual([
    { name: "afterdark", nsfw: true, quarantined: false },
  ]);
});

test("the mod log shows who did what, wiki edits included", async () => {
  const { reddit, api } = rig();
  const post = reddit.submit({ author: "ann" });
  reddit.approve(post);
  reddit.editWiki("modhelm", "checks: []");

  expect(await everyPage((after) => api.modLog([SUB], { after, limit: 1 }))).toMatchObject([
    { action: "wikirevise", details: "Page modhelm edited", targetId: null, targetAuthor: null },
    { action: "approvelink", moderator: "maya", targetId: post.id, targetAuthor: "ann" },
  ]);
});

test("a private subreddit is refused by that word", async () => {
  const { reddit, api } = rig();
  reddit.setPrivate(SUB);
  await expect(api.listing([SUB], "new", TOP)).rejects.toMatchObject({
    name: "Refusal",
    message: "Could not read new posts of r/gardening: the subreddit is private",
  });
});
