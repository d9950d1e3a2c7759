import { expect, test } from "vitest";
import { HOUR } from "../../src/model/clock.js";
import { startDiscord } from "./rig.js";

const notifications = { channel: "notifications" } as const;

test("a repeat posts nothing when it has the same nonce, however long", async () => {
  const { chat, discord } = await startDiscord();
  const nonce = "outbox-".repeat(8);
  const id = await chat.send(notifications, { text: "One" }, `${nonce}1`);
  expect(await chat.send(notifications, { text: "One" }, `${nonce}1`)).toBe(id);
  expect(await chat.send(notifications, { text: "One" }, `${nonce}2`)).not.toBe(id);
  expect(discord.messages("notifications")).toHaveLength(2);
});

test("lost answers are a passing failure, and the message stands once", async () => {
  const { chat, discord, connection } = await startDiscord();
  await connection.ready;
  discord.loseAnswers(4);
  const failure = { name: "PassingFailure", maybeApplied: true, needsPerson: false };
  await expect(chat.send(notifications, { text: "One" }, "n")).rejects.toMatchObject(failure);
  const id = await chat.send(notifications, { text: "One" }, "n");
  expect(discord.messages("notifications").map((message) => message.id)).toEqual([id]);
});

test("a deleted message counts as delivered, and cannot be edited", async () => {
  const { chat, discord } = await startDiscord();
  await chat.send(notifications, { text: "One" }, "n");
  discord.deleteMessage(discord.everything[0]);
  const id = await chat.send(notifications, { text: "One" }, "n");
  expect(discord.everything).toEqual([]);
  await expect(chat.edit(notifications, id, { text: "Two" })).rejects.toMatchObject({ code: "NOT_FOUND" });
});

test("only `ping` pings, and only the mod role", async () => {
  const { chat, discord, local } = await startDiscord();
  const text = `@everyone <@123> <@&${local.triageRoleId}>`;
  await fetch(`${local.apiUrl}/v10/channels/${local.channels.notifications}/messages`, {
    method: "POST",
    headers: { authorization: `Bot ${local.token}` },
    body: JSON.stringify({ content: text }),
  });
  await chat.send(notifications, { text: `${text} <@&${local.modRoleId}>` }, "quiet");
  await chat.send(notifications, { text, ping: true }, "loud");
  expect(discord.everything.map((message) => message.pings)).toEqual([
    ["everyone", "123", "triage"],
    [],
    ["moderator"],
  ]);
});

test("an edit also takes away what the new message lacks", async () => {
  const { chat, discord } = await startDiscord();
  const first = { text: "Held", buttons: [[{ id: "a:1", label: "Release" }]], files: [{ name: "a.txt", text: "a" }] };
  const id = await chat.send(notifications, first, "n");
  await chat.edit(notifications, id, { embeds: [{ title: "Released" }] });
  expect(discord.everything).toMatchObject([{ text: "Released", buttons: [], files: [], earlierTexts: ["Held"] }]);
});

test("texts that are too long or blank are cut or left out, and the message still arrives", async () => {
  const { chat, discord } = await startDiscord();
  const fields = [
    { name: "Blank", value: " " },
    { name: "Long", value: "x".repeat(2000) },
  ];
  await chat.send(notifications, { embeds: [{ title: "😀".repeat(300), url: "self", description: "", fields }] }, "n");
  expect(discord.everything[0].embeds).toEqual([
    { title: `${"😀".repeat(127)}…`, fields: [{ name: "Long", value: `${"x".repeat(1023)}…` }] },
  ]);
});

test("a message that can never be sent is refused, not retried", async () => {
  const { chat } = await startDiscord();
  const button = { id: "undo:1", label: "Undo" };
  for (const message of [{}, { buttons: [[button, button]] }, { buttons: [[{ ...button, id: "x".repeat(101) }]] }]) {
    await expect(chat.send(notifications, message, "n")).rejects.toMatchObject({ name: "Refusal", code: "REFUSED" });
  }
});

test("a thread is started once, and an edit in an archived one leaves it archived", async () => {
  const { chat, discord } = await startDiscord();
  const card = await chat.send({ channel: "modmail" }, { text: "Card" }, "card");
  const threadId = await chat.thread("modmail", card, `A\nsubject ${"x".repeat(200)}`);
  expect(await chat.thread("modmail", card, "Again")).toBe(threadId);

  const place = { channel: "modmail", threadId } as const;
  const note = await chat.send(place, { text: "Note" }, "note");
  await chat.archiveThread(threadId);
  await chat.archiveThread(threadId);
  await chat.edit(place, note, { text: "Changed" });
  expect(discord.messagesInThread(threadId)).toMatchObject([{ text: "Changed" }]);
  expect(discord.threads).toMatchObject([{ archived: true, name: expect.stringMatching(/^A subject x{90}$/) }]);

  await expect(chat.send({ ...place, threadId: "5" }, { text: "?" }, "x")).rejects.toMatchObject({ code: "NOT_FOUND" });
});

test("postedSince pages back to the moment, and leaves out replies to people", async () => {
  const { chat, maya, time, discord } = await startDiscord();
  await chat.send(notifications, { text: "Old" }, "old");
  time.skipped = HOUR;
  await maya.run("/kill");
  const ids = [];
  for (let index = 0; index < 105; index++) ids.push(await chat.send(notifications, { text: "New" }, `n${index}`));
  const posted = await chat.postedSince(notifications, discord.everything[0].at + HOUR / 2);
  expect(posted.map(({ id }) => id)).toEqual(ids);
});
