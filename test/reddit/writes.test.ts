import { expect, test } from "vitest";
import { rig, SUB } from "./rig.js";

test("the bot edits its own comment", async () => {
  const { reddit, api } = rig();
  const { id } = await api.comment(reddit.submit({ author: "ann" }).id, "Good");
  await api.editOwn(id, "Better");
  expect(reddit.thing(id).body).toBe("Better");
});

test("the mod team can reply only under a removed item", async () => {
  const { reddit, api } = rig();
  const post = reddit.submit({ author: "ann" });
  await expect(api.commentAsModTeam(post.id, "Removed", true)).rejects.toMatchObject({ code: "INVALID_ID" });

  await api.remove(post.id, false);
  const { id } = await api.commentAsModTeam(post.id, "Removed", true);
  expect(reddit.botComments(post)).toMatchObject([{ id, author: `${SUB}-ModTeam`, locked: true }]);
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
