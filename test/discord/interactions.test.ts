import { expect, test } from "vitest";
import { MINUTE } from "../../src/model/clock.js";
import { gate, startDiscord } from "./rig.js";

test("a slash command arrives with its options and the asker", async () => {
  const { maya, seen, discord } = await startDiscord();
  const reply = await maya.run("/kill", { reason: "testing", shutdown: false });
  expect(reply).toMatchObject({ text: "Done", private: false });
  expect(seen).toEqual([
    {
      type: "command",
      name: "kill",
      options: { reason: "testing", shutdown: false },
      actor: { id: maya.id, name: "maya", role: "moderator" },
    },
  ]);
  expect(discord.faults).toEqual([]);
});

test("the role is read afresh each time, and counts only in the team's server", async () => {
  const { maya, seen, connection } = await startDiscord();
  for (const role of ["moderator", "triage", null] as const) {
    maya.role = role;
    await maya.run("/kill");
    expect(await connection.roleOf(maya.id)).toBe(role);
  }
  maya.role = "moderator";
  maya.guildId = "800000000000000001";
  await maya.run("/kill");
  expect(seen.map(({ actor }) => actor.role)).toEqual(["moderator", "triage", null, null]);
  expect(await connection.roleOf("800000000000000002")).toBeNull();
});

test("a subcommand's attachment can be read, and a private answer can carry a file", async () => {
  const { maya } = await startDiscord({
    async handle({ subcommand, options: { file } }, responder) {
      await responder.defer({ private: true });
      const text = new TextDecoder().decode(await file.read());
      await responder.reply({ text: `${subcommand} ${file.name} ${file.size}`, files: [{ name: "copy.yaml", text }] });
    },
  });
  const reply = await maya.run("/config check", { file: { name: "draft.yaml", content: "née: 1" } });
  expect(reply).toMatchObject({ text: "check draft.yaml 7", private: true });
  expect(reply.files).toEqual([{ name: "copy.yaml", text: "née: 1" }]);
});

test("a button opens a modal, whose answer is a new message", async () => {
  const { maya, chat, discord } = await startDiscord({
    async handle({ type, name, options }, responder) {
      const inputs = [{ id: "body", label: "Reply", value: "Hello" }];
      if (type === "button") return responder.showModal({ id: `send:${name}`, title: "Edit", inputs });
      await responder.defer({ private: false });
      await responder.reply({ text: `${name} ${options.body as string} ${typeof responder.showModal}` });
    },
  });
  await chat.send({ channel: "modmail" }, { text: "Card", buttons: [[{ id: "edit:7", label: "Edit reply" }]] }, "n");
  const [card] = discord.messages("modmail");
  const modal = await maya.press(card, "Edit");
  expect(modal.text).toBe("Edit\nReply\nHello");
  expect(await maya.submit(modal, { body: "Bye" })).toMatchObject({
    text: "send:edit:7 Bye undefined",
    channel: "modmail",
  });
  expect(card.text).toBe("Card");
});

test("suggestions are cut to what Discord takes", async () => {
  const { maya } = await startDiscord({
    complete: async ({ options }, focused) =>
      Array.from({ length: 40 }, (_, index) => ({
        name: "x".repeat(200),
        value: `${options[focused] as string}${index}`,
      })),
  });
  const choices = await maya.complete("/kill", { reason: "sp" }, "reason");
  expect(choices).toHaveLength(25);
  expect(choices[0]).toEqual({ name: `${"x".repeat(99)}…`, value: "sp0" });
});

test("a lost answer to the acknowledgement does not lose the command", async () => {
  const { maya, discord, connection, errors } = await startDiscord({
    async handle(_, responder) {
      await responder.defer({ private: true });
      await responder.reply({ text: "Done" });
    },
  });
  await connection.ready;
  discord.loseAnswers(1);
  expect((await maya.run("/kill")).text).toBe("Done");
  expect(errors).toEqual([]);
});

test("an answer that Discord refuses does not leave the asker waiting", async () => {
  const { maya, errors, local } = await startDiscord({
    async handle(_, responder) {
      await responder.defer({ private: false });
      await responder.reply({ embeds: [{ description: "a".repeat(4000) }, { description: "b".repeat(4000) }] });
    },
  });
  expect((await maya.run("/kill")).text).toMatch(/could not answer/);
  expect(errors).toEqual([expect.stringContaining("6000")]);
  expect(errors.join()).not.toMatch(new RegExp(`${local.token}|interaction-`));
});

test.each([
  { isPrivate: false, posted: ["Late"] },
  { isPrivate: true, posted: [] },
])("after 15 minutes, an answer with private $isPrivate posts $posted", async ({ isPrivate, posted }) => {
  const finished = gate();
  const { maya, discord, time } = await startDiscord({
    async handle(_, responder) {
      await responder.defer({ private: isPrivate });
      time.skipped = 16 * MINUTE;
      await responder.reply({ text: "Late" }).finally(finished.open);
    },
  });
  maya.run("/kill").catch(() => {});
  await finished.opened;
  expect(discord.everything.map((message) => message.text)).toEqual(posted);
});

test("closing lets an answer that is under way finish", async () => {
  const [started, proceed] = [gate(), gate()];
  const { maya, connection, discord } = await startDiscord({
    async handle(_, responder) {
      await responder.defer({ private: false });
      started.open();
      await proceed.opened;
      await responder.reply({ text: "Shutting down" });
    },
  });
  const reply = maya.run("/kill");
  await started.opened;
  const closed = connection.close();
  proceed.open();
  await closed;
  expect(discord.everything).toEqual([await reply]);
});
