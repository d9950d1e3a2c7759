import { expect, test } from "vitest";
import { MINUTE } from "../../src/model/clock.js";
import { startDiscord } from "./rig.js";

const notifications = { channel: "notifications" } as const;
const needsPerson = { name: "PassingFailure", needsPerson: true };

test("a sound setup registers the commands and reports no trouble", async () => {
  const { connection, discord, troubles } = await startDiscord();
  await connection.ready;
  expect(discord.commands.map(({ name }) => name)).toEqual(["kill", "config"]);
  expect(troubles).toEqual([]);
});

test("missing permissions are named at start, and giving them back ends the trouble", async () => {
  const { connection, discord, chat, troubles, troubled } = await startDiscord({
    before: (discord) => discord.deny("notifications", "SendMessages", "EmbedLinks"),
  });
  await connection.ready;
  expect(troubles).toEqual(["The bot lacks these permissions in #notifications: Send Messages, Embed Links"]);
  await expect(chat.send(notifications, { text: "One" }, "n")).rejects.toMatchObject(needsPerson);

  discord.deny("notifications");
  await troubled(null);
  await chat.send(notifications, { text: "One" }, "n");
  expect(discord.messages("notifications")).toHaveLength(1);
});

test("wrong ids are named with their settings", async () => {
  const settings = { channels: { notifications: "11", modmail: "12" }, modRoleId: "21", triageRoleId: "22" };
  const { chat, troubled } = await startDiscord({ settings });
  await troubled(
    /11 \(DISCORD_CHANNEL_ID.*12 \(DISCORD_MODMAIL_CHANNEL_ID.*21 \(DISCORD_MOD_ROLE_ID.*22 \(DISCORD_TRIAGE/,
  );
  await expect(chat.send(notifications, { text: "One" }, "n")).rejects.toMatchObject(needsPerson);
});

test("a bot that is not in the server gives its invitation, and does not log in again and again", async () => {
  const { troubled, waits, discord } = await startDiscord({ settings: { guildId: "7" } });
  await troubled(/not in the server 7 .*permissions=309237763072.*would not register/);
  expect(waits).toEqual([5 * MINUTE]);
  expect(discord.logins).toBe(1);
});

test("a refused token is named without being shown, and is tried again only after minutes", async () => {
  const { troubled, troubles, waits, chat } = await startDiscord({ settings: { token: "wrong-secret" } });
  await troubled(/DISCORD_TOKEN/);
  await expect.poll(() => waits).toContain(5 * MINUTE);
  await expect(chat.send(notifications, { text: "One" }, "n")).rejects.toMatchObject(needsPerson);
  expect(troubles.join()).not.toContain("wrong-secret");
});

test("a token that is reset while the bot runs is reported", async () => {
  const { connection, discord, chat, troubled } = await startDiscord();
  await connection.ready;
  discord.revokeToken();
  await expect(chat.send(notifications, { text: "One" }, "n")).rejects.toMatchObject(needsPerson);
  await troubled(/DISCORD_TOKEN/);
});

test("a start during an outage connects once Discord is back", async () => {
  const { discord, maya, troubled, seen } = await startDiscord({ before: (discord) => discord.setDown(true) });
  await troubled(/Could not log in to Discord: Discord answered 503/);
  discord.setDown(false);
  expect((await maya.run("/kill")).text).toBe("Done");
  await troubled(null);
  expect(seen).toHaveLength(1);
});

test("an outage is reported, and the session resumes after it", async () => {
  const { connection, discord, maya, chat, troubled } = await startDiscord();
  await connection.ready;
  discord.setDown(true);
  await expect(chat.send(notifications, { text: "One" }, "n")).rejects.toMatchObject({ needsPerson: false });
  await troubled(/cannot be reached/);
  discord.setDown(false);
  expect((await maya.run("/kill")).text).toBe("Done");
  await troubled(null);
  expect(discord.logins).toBe(1);
});
