import { expect, test } from "vitest";
import { rig, SUB } from "./rig.js";

const NO_FLAIR = { text: null, css: null, templateId: null };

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

test("the bot writes, pins, locks, edits and deletes a comment", async () => {
  const { reddit, api } = rig();
  const post = reddit.submit({ author: "ann" });
  const { id, permalink } = await api.comment(post.id, "a & b = 100% 🌱");
  await api.distinguish(id, true);
  await api.setLocked(id, true);
  expect(permalink).toContain(`/r/${SUB}/comments/${post.id.slice(3)}/`);
  expect(reddit.botComments(post)).toMatchObject([
    { id, body: "a & b = 100% 🌱", distinguished: true, stickied: true, locked: true },
  ]);

  await api.editOwn(id, "Better");
  await api.setLocked(id, false);
  expect(reddit.thing(id)).toMatchObject({ body: "Better", locked: false });
  await api.deleteOwn(id);
  expect(reddit.botComments()).toEqual([]);
});

test("the mod team can reply only under a removed item", async () => {
  const { reddit, api } = rig();
  const post = reddit.submit({ author: "ann" });
  await expect(api.commentAsModTeam(post.id, "Removed", true)).rejects.toMatchObject({ code: "INVALID_ID" });

  await api.remove(post.id, false);
  const { id } = await api.commentAsModTeam(post.id, "Removed", true);
  expect(reddit.botComments(post)).toMatchObject([{ id, author: `${SUB}-ModTeam`, locked: true }]);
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

test("an error inside a 200 is a refusal", async () => {
  const { reddit, api } = rig();
  const post = reddit.submit({ author: "ann" });
  reddit.delete(post);
  await expect(api.comment(post.id, "Hello")).rejects.toMatchObject({
    name: "Refusal",
    code: "DELETED_LINK",
    message: `Could not reply to ${post.id}: Reddit says "that link has been deleted"`,
  });
  await expect(api.ban(SUB, "maya", {})).rejects.toMatchObject({ code: "CANT_RESTRICT_MODERATOR" });
  expect(reddit.writes).toEqual([]);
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
  await expect(api.editWiki(SUB, "bot/notes", { ...edit, previous })).rejects.toMatchObject({ code: "EDIT_CONFLICT" });
  await api.editWiki(SUB, "bot/notes", { ...edit, previous: latest });
  expect(reddit.wikiText("bot/notes")).toBe("three");
  expect((await api.wikiRevisions(SUB, "bot/notes")).map(({ author }) => author)).toEqual([reddit.bot, "noor", "maya"]);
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

test("the bot starts modmail and sends and reads private messages", async () => {
  const { reddit, api } = rig();
  reddit.account("ann");
  reddit.messageBot("ann", "Hi", "Are you a bot?");
  const toUser = await api.startConversation(SUB, { to: "ann", subject: "Hi", body: "Hello", asSubreddit: true });
  const toTeam = await api.startConversation(SUB, { subject: "Look", body: "Here", asSubreddit: true });
  await api.sendMessage("ann", "Yes", "I am");
  await api.sendMessage(`r/${SUB}`, "Note", "For the team");

  expect(await api.conversation(toUser)).toMatchObject({ participant: "ann", internal: false });
  expect(await api.conversation(toTeam)).toMatchObject({ participant: null, internal: true });
  expect(await api.inbox()).toMatchObject([{ from: "ann", body: "Are you a bot?" }]);
  expect((await api.sentMessages()).map(({ to }) => to)).toEqual([`r/${SUB}`, "ann"]);
});
