import { expect, test } from "vitest";
import { type Clock, DAY } from "../../src/model/clock.js";
import { REDDIT_FILTER } from "../../src/model/item.js";
import type { Page, Reddit } from "../../src/model/reddit.js";
import type { LocalReddit } from "../../src/sandbox/reddit/local-reddit.js";

const SUB = "gardening";
const NO_FLAIR = { text: null, css: null, templateId: null };
const ids = (things: { id: string }[]) => things.map(({ id }) => id);

export async function everyPage<T>(read: (after: string | null) => Promise<Page<T>>) {
  let page = await read(null);
  const all = [...page.items];
  while (page.after) {
    page = await read(page.after);
    all.push(...page.items);
  }
  return all;
}

/** What every host's Reddit port must do. `rig` gives one on an empty local Reddit whose subreddit is r/gardening. */
export function redditPortTests(rig: () => { api: Reddit; reddit: LocalReddit; clock: Clock }) {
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

  test("replies are the direct ones only, newest first", async () => {
    const { reddit, api } = rig();
    const post = reddit.submit({ author: "ann" });
    const older = reddit.comment({ author: "bob", parent: post });
    const newer = reddit.comment({ author: "cy", parent: post });
    const nested = reddit.comment({ author: "ann", parent: older });

    expect(ids(await api.replies(post.id, post.id))).toEqual([newer.id, older.id]);
    expect(await api.replies(post.id, older.id)).toMatchObject([{ id: nested.id, parentId: older.id }]);
    expect(await api.replies(post.id, newer.id)).toEqual([]);
  });

  test("a history starts with the pinned post, and then goes back in time", async () => {
    const { reddit, api, clock } = rig();
    const past = reddit.history("ann", { posts: 30, comments: 120 });
    const pinned = reddit.submit({ author: "ann", pinned: true, createdAt: clock.now() - 100 * DAY });

    expect(ids(await everyPage((after) => api.historyPage("ann", "overview", after)))).toEqual(ids([pinned, ...past]));
    expect((await api.historyPage("ann", "submitted", null)).items).toHaveLength(31);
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

  test("a removal is not marked as spam unless asked, and an approval takes it back", async () => {
    const { reddit, api } = rig();
    const [plain, spam] = [reddit.submit({ author: "ann" }), reddit.comment({ author: "bob" })];
    await api.remove(plain.id, false);
    await api.addRemovalReason(plain.id, { note: "Rule 2" });
    await api.remove(spam.id, true);
    expect(reddit.removed(reddit.bot)).toMatchObject([{ spam: false, removalNote: "Rule 2" }, { spam: true }]);

    await api.approve(plain.id);
    expect(reddit.removed()).toEqual([spam]);
    expect(await api.items([plain.id])).toMatchObject([{ standing: "live", approvedBy: reddit.bot }]);
  });

  test("the bot writes, pins, locks and deletes a comment", async () => {
    const { reddit, api } = rig();
    const post = reddit.submit({ author: "ann" });
    const { id, permalink } = await api.comment(post.id, "a & b = 100% 🌱");
    await api.distinguish(id, true);
    await api.setLocked(id, true);
    expect(permalink).toContain(`/r/${SUB}/comments/${post.id.slice(3)}/`);
    expect(reddit.botComments(post)).toMatchObject([
      { id, body: "a & b = 100% 🌱", distinguished: true, stickied: true, locked: true },
    ]);

    await api.setLocked(id, false);
    expect(reddit.thing(id)).toMatchObject({ locked: false });
    await api.deleteOwn(id);
    expect(reddit.botComments()).toEqual([]);
  });

  test("the bot submits, pins and flairs a post", async () => {
    const { reddit, api } = rig();
    const { id } = await api.submit(SUB, { title: "Weekly thread", text: "Ask away", spoiler: true });
    await api.setPostSticky(id, true);
    await api.setPostFlair(SUB, id, { ...NO_FLAIR, text: "Meta" });
    expect(await api.items([id])).toMatchObject([
      { author: reddit.bot, body: "Ask away", spoiler: true, stickied: true, flair: { text: "Meta" } },
    ]);
  });

  test("a label that is too long is cut, and a comment that is too long is refused unsent", async () => {
    const { reddit, api } = rig();
    const post = reddit.submit({ author: "ann" });
    await api.report(post.id, "🌱".repeat(80));
    await api.setUserFlair(SUB, "ann", { ...NO_FLAIR, text: "x".repeat(80) });
    expect(post.reports[0]?.reason).toBe(`${"🌱".repeat(49)}…`);
    expect((await api.userFlair(SUB, "ann")).text).toBe(`${"x".repeat(63)}…`);

    await expect(api.comment(post.id, "x".repeat(10_001))).rejects.toMatchObject({ code: "TOO_LONG" });
    expect(reddit.callsTo("comment")).toEqual([]);
  });

  test("bans and approved users come and go", async () => {
    const { reddit, api } = rig();
    reddit.account("Ann");
    await api.ban(SUB, "ann", { days: 3, reason: "Spam", note: "Third time" });
    await api.setContributor(SUB, "ann", true);
    expect(await api.banOf(SUB, "ann")).toMatchObject({ daysLeft: 3, note: "Spam: Third time" });
    expect(await api.isContributor(SUB, "ann")).toBe(true);

    await api.unban(SUB, "ann");
    await api.setContributor(SUB, "ann", false);
    expect([await api.banOf(SUB, "ann"), await api.isContributor(SUB, "ann")]).toEqual([null, false]);
  });

  test.each([0, 0.5, 1000, Number.NaN])("a ban of %d days is never sent, lest it become permanent", async (days) => {
    const { reddit, api } = rig();
    await expect(api.ban(SUB, "ann", { days })).rejects.toMatchObject({ code: "BAD_NUMBER" });
    expect(reddit.calls).toEqual([]);
  });

  test("mod notes are read across pages, without Reddit's own summary", async () => {
    const { reddit, api } = rig();
    const post = reddit.submit({ author: "ann" });
    for (let n = 0; n < 120; n++) reddit.addModNote("ann", `Note ${n}`);
    reddit.addModNote("ann", "Generated", { label: "USER_SUMMARY" });
    const id = await api.addModNote(SUB, "ann", { text: "Watch", label: "SPAM_WATCH", itemId: post.id });

    const notes = await api.modNotes(SUB, "ann");
    expect(notes).toHaveLength(121);
    expect(notes[0]).toMatchObject({ id, note: "Watch", label: "SPAM_WATCH", itemId: post.id, moderator: reddit.bot });
    await api.deleteModNote(SUB, "ann", id);
    expect(await api.modNotes(SUB, "ann")).toHaveLength(120);
  });

  test("a wiki edit does not overwrite one that came between", async () => {
    const { reddit, api } = rig();
    expect([await api.wikiPage(SUB, "bot/notes"), await api.wikiRevisions(SUB, "bot/notes")]).toEqual([null, []]);
    const previous = reddit.editWiki("bot/notes", "a > b");
    const latest = reddit.editWiki("bot/notes", "two", { by: "noor", reason: "Tidy" });

    const edit = { text: "three", reason: "Add" };
    await expect(api.editWiki(SUB, "bot/notes", { ...edit, previous })).rejects.toMatchObject({
      code: "EDIT_CONFLICT",
    });
    await api.editWiki(SUB, "bot/notes", { ...edit, previous: latest });
    expect(reddit.wikiText("bot/notes")).toBe("three");
    expect((await api.wikiRevisions(SUB, "bot/notes")).map(({ author }) => author)).toEqual([
      reddit.bot,
      "noor",
      "maya",
    ]);
    expect(await api.wikiPage(SUB, "bot/notes", previous)).toMatchObject({ text: "a > b", revision: { id: previous } });
  });

  test("a wiki page can be kept to moderators", async () => {
    const { reddit, api } = rig();
    reddit.editWiki("modhelm", "checks: []");
    expect(await api.wikiIsModOnly(SUB, "modhelm")).toBe(false);
    await api.restrictWiki(SUB, "modhelm");
    expect(await api.wikiIsModOnly(SUB, "modhelm")).toBe(true);
  });

  test("modmail is answered, noted and archived, and comes back when the user writes again", async () => {
    const { reddit, api } = rig();
    const mail = reddit.sendModmail({ author: "ann", subject: "Why?", body: "My post is gone" });
    await api.replyToConversation(mail.id, "Rule 2", false);
    await api.replyToConversation(mail.id, "Handled", true);
    await api.archiveConversation(mail.id);

    expect(mail.messages.map(({ hidden }) => hidden)).toEqual([false, true, false]);
    expect(await api.conversation(mail.id)).toMatchObject({
      state: "archived",
      archivedBy: reddit.bot,
      sender: { banned: false },
      messages: [{ byModerator: false }, { byModerator: true, internal: false }, { body: "Handled", internal: true }],
    });
    reddit.answerModmail(mail, { author: "ann", body: "Thanks" });
    expect((await api.conversations([SUB], "all", null)).items).toMatchObject([{ id: mail.id, state: "inProgress" }]);
  });
}
