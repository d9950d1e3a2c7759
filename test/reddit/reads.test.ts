import { expect, test } from "vitest";
import { DAY } from "../../src/model/clock.js";
import { REDDIT_FILTER } from "../../src/model/item.js";
import type { Page } from "../../src/model/reddit.js";
import { rig, SUB } from "./rig.js";

const TOP = { after: null, limit: 100 };
const ids = (things: { id: string }[]) => things.map(({ id }) => id);

async function everyPage<T>(read: (after: string | null) => Promise<Page<T>>) {
  let page = await read(null);
  const all = [...page.items];
  while (page.after) {
    page = await read(page.after);
    all.push(...page.items);
  }
  return all;
}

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

test("each way of leaving the subreddit is told apart", async () => {
  const { reddit, api } = rig();
  const posts = reddit.history("ann", { subreddit: SUB, posts: 5 });
  reddit.remove(posts[0]!, { spam: true });
  reddit.remove(posts[1]!, { by: "AutoModerator" });
  reddit.filter(posts[2]!);
  reddit.filter(posts[3]!, REDDIT_FILTER);
  reddit.delete(posts[4]!);

  expect(await api.items(ids(posts))).toMatchObject([
    { standing: "removed", removedBy: "maya", spam: true },
    { standing: "removed", removedBy: "AutoModerator" },
    { standing: "filtered", removedBy: "AutoModerator" },
    { standing: "removed", removedBy: REDDIT_FILTER },
    { standing: "deleted", author: null, authorId: null },
  ]);
});

test("a comment without an author counts as deleted, even where its text survives", async () => {
  const { reddit, api } = rig();
  const [kept, deleted] = [reddit.comment({ author: "ann", body: "Still here" }), reddit.comment({ author: "bob" })];
  reddit.account("ann", { status: "deleted" });
  reddit.delete(deleted);

  expect(await api.items([kept.id, deleted.id])).toMatchObject([
    { author: null, body: "Still here", standing: "deleted" },
    { author: null, standing: "deleted" },
  ]);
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

test("replies are the direct ones only, newest first", async () => {
  const { reddit, api } = rig();
  const post = reddit.submit({ author: "ann" });
  const older = reddit.comment({ author: "bob", parent: post });
  const newer = reddit.comment({ author: "cy", parent: post });
  const nested = reddit.comment({ author: "ann", parent: older });

  expect(ids(await api.replies(post.id, post.id))).toEqual([newer.id, older.id]);
  expect(await api.replies(post.id, older.id)).toMatchObject([{ id: nested.id, byOp: true }]);
  expect(await api.replies(post.id, newer.id)).toEqual([]);
});

test("a history starts with the pinned post, and then goes back in time", async () => {
  const { reddit, api, clock } = rig();
  const past = reddit.history("ann", { posts: 30, comments: 120 });
  const pinned = reddit.submit({ author: "ann", pinned: true, createdAt: clock.now() - 100 * DAY });

  expect(ids(await everyPage((after) => api.historyPage("ann", "overview", after)))).toEqual(ids([pinned, ...past]));
  expect((await api.historyPage("ann", "submitted", null)).items).toHaveLength(31);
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

test("a modmail folder pages, and holds each conversation's latest message only", async () => {
  const { reddit, api } = rig();
  const mails = Array.from({ length: 101 }, (_, n) =>
    reddit.sendModmail({ author: "ann", subject: `${n}`, body: "Hi" }),
  );
  reddit.answerModmail(mails[0]!, { author: "ann", body: "Anyone?" });
  const appeal = reddit.sendModmail({ author: "bob", subject: "Ban", body: "Sorry", folder: "appeals" });

  const all = await everyPage((after) => api.conversations([SUB], "all", after));
  expect(all).toHaveLength(101);
  expect(all[0]).toMatchObject({ id: mails[0]!.id, state: "new", messageCount: 2, messages: [{ body: "Anyone?" }] });
  expect((await api.conversations([SUB], "appeals", null)).items).toMatchObject([{ id: appeal.id, state: "appeal" }]);
});

test("a name that would change the path is refused unsent", async () => {
  const { reddit, api } = rig();
  const reads = [
    api.account("../api/v1/me"),
    api.moderators("a?b"),
    api.wikiPage(SUB, "../x"),
    api.conversation("a/b"),
  ];
  for (const read of reads) await expect(read).rejects.toMatchObject({ code: "BAD_NAME" });
  expect(reddit.calls).toEqual([]);
});
