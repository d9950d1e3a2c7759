import { expect, test } from "vitest";
import { asMessage, asText } from "./community.js";
import { APPEAL, answers, asModal, FLAIR, QUESTION, startDesk } from "./modmail-desk.js";

test("two volunteers press Send at once after a restart: one reply goes out, audited, and the other is told", async () => {
  const { bot, ask, tom, uma, replies, thread } = await startDesk();
  const { mail, card } = await ask();
  await bot.restart();
  const told = await Promise.all([tom.press(card, "Send"), uma.press(card, "Send")]);
  await bot.settle();

  expect(replies(mail)).toEqual([APPEAL]);
  expect(mail.messages.at(-1)?.hidden).toBe(true);
  const rows = await bot.store.audit.find({ itemId: mail.id, action: "reply", limit: 5 });
  expect(rows).toHaveLength(1);
  const winner = rows[0]?.actor;
  expect(told[winner === "tom" ? 1 : 0]?.text).toContain(`already been answered by ${winner}`);
  expect(card.text).toContain(`Answered by ${winner}`);
  expect(thread(mail)).toEqual([APPEAL]);
});

test("someone with no role can press nothing, and a volunteer can run nothing else", async () => {
  const { discord, ask, tom, replies } = await startDesk();
  const { mail, card } = await ask();
  const stranger = discord.member("stranger", null);
  for (const { label } of card.buttons) expect((await stranger.press(card, label)).text).toContain("That needs");
  expect(await stranger.complete("/modmail-reply", {}, "conversation")).toEqual([]);
  for (const command of ["/kill", "/modmail-forget"])
    expect((await tom.run(command)).text).toContain("needs the moderator role");
  expect(replies(mail)).toEqual([]);
});

test.each([true, false])(
  "Send first shows what the user wrote since the card was drawn (polled: %s)",
  async (polled) => {
    const { bot, reddit, ask, tom, replies } = await startDesk();
    const { mail, card } = await ask();
    reddit.answerModmail(mail, { author: "alice", body: "Please lift my ban, it was my brother" });
    if (polled) await bot.settle();
    const warning = asMessage(await tom.press(card, "Send"));
    expect(warning.text).toMatch(/written again[\s\S]*my brother/);
    expect(replies(mail)).toEqual([]);
    await tom.press(warning, "Send anyway");
    expect(replies(mail)).toEqual([APPEAL]);
  },
);

test("Edit opens the answer in a form, and what was typed survives a moderator answering first", async () => {
  const { reddit, ask, tom, replies } = await startDesk();
  const { mail, card } = await ask();
  const form = asModal(await tom.press(card, "Edit"));
  expect(form.inputs[0]?.value).toBe(APPEAL);
  reddit.answerModmail(mail, { author: "maya", body: "One moment" });
  const warning = asMessage(await tom.submit(form, { text: `${APPEAL} Good luck!` }));
  expect(warning.text).toContain("already been answered by u/maya");
  expect(replies(mail)).toEqual([]);

  await Promise.all([tom.press(warning, "Send anyway"), tom.press(warning, "Send anyway")]);
  expect(replies(mail)).toEqual([`${APPEAL} Good luck!`]);
});

test("a typed reply that Reddit fails to take can be sent again, and one whose answer was lost is sent once", async () => {
  const { reddit, ask, tom, replies } = await startDesk();
  const { mail, card } = await ask();
  reddit.fault({ kind: "refusal", code: "MUTED", route: "replyToConversation" });
  const failure = asMessage(await tom.submit(asModal(await tom.press(card, "Edit")), { text: "My own words" }));
  expect(failure.text).toContain("Your text is kept");
  reddit.fault({ kind: "drop", route: "replyToConversation", applied: true });
  expect((await tom.press(failure, "Send again")).text).toContain("Sent your reply");
  expect(replies(mail)).toEqual(["My own words"]);
}, 15_000);

test("a runner-up is shown in full with one click, and sent with the next", async () => {
  const { ask, tom, replies } = await startDesk();
  const { mail, card } = await ask();
  const preview = asMessage(await tom.press(card, "See “flair”"));
  expect(preview.text).toContain(FLAIR);
  expect(replies(mail)).toEqual([]);
  await tom.press(preview, "Send");
  expect(replies(mail)).toEqual([FLAIR]);
});

test("an answer that has left the config is not sent, and the card is redrawn", async () => {
  const { bot, reddit, ask, tom, maya, replies } = await startDesk();
  const { mail, card } = await ask();
  reddit.editWiki("modhelm", asText({ modmail: { answers: answers().modmail.answers.slice(1) } }));
  await maya.run("/reload");
  expect((await tom.press(card, "Send")).text).toContain("no longer in the config");
  await bot.settle();
  expect(replies(mail)).toEqual([]);
  expect(card.text).toContain("None of the saved answers fits");
});

test("a private note is signed and leaves the card open; Archive closes it, also during a halt", async () => {
  const { discord, ask, tom, maya } = await startDesk();
  const { mail, card } = await ask();
  await maya.run("/kill");
  await tom.submit(asModal(await tom.press(card, "Private note")), { text: "Second time this week" });
  expect(mail.messages.at(-1)).toMatchObject({ internal: true, body: "Second time this week\n\n(tom, from Discord)" });
  expect(card.text).toContain("Open");

  await tom.press(card, "Archive");
  expect(mail.archived).not.toBeNull();
  await discord.until(() => card.text.includes("Archived by tom"));
  expect(discord.everything.map(({ text }) => text).join()).not.toContain("Second time");
});

test("/modmail-reply completes conversations and templates, sends a template, and opens a form for no text", async () => {
  const { ask, write, tom, replies } = await startDesk();
  const discussion = write("Between us", { author: "maya" });
  const { mail } = await ask(QUESTION, { subject: "Banned" });
  const other = (await ask("Hi", { author: "bob" })).mail;
  const conversation = mail.id;
  expect(await tom.complete("/modmail-reply", { conversation: "bann" }, "conversation")).toEqual([
    { name: "u/alice: Banned (r/Blockcraft, waiting)", value: conversation },
  ]);
  expect(await tom.complete("/modmail-reply", { conversation, template: "fl" }, "template")).toEqual([
    { name: "flair", value: "flair" },
  ]);
  expect((await tom.run("/modmail-reply", { conversation, template: "apeal" })).text).toContain("It has appeal, flair");
  await tom.run("/modmail-reply", { conversation, template: "Appeal", message: "Good luck." });
  const again = await tom.run("/modmail-reply", { conversation, template: "appeal", message: "Good luck." });
  expect(again.text).toContain("already been sent by tom");
  expect(replies(mail)).toEqual([`${APPEAL}\n\nGood luck.`]);

  await tom.submit(asModal(await tom.run("/modmail-reply", { conversation: other.id, archive: true })), {
    text: "Bye",
  });
  expect([replies(other), other.archived !== null]).toEqual([["Bye"], true]);
  await tom.submit(asModal(await tom.run("/modmail-reply", { conversation, archive: true })));
  expect([replies(mail).length, mail.archived !== null]).toEqual([1, true]);

  const form = asModal(await tom.run("/modmail-reply", { conversation: discussion.id }));
  expect((await tom.submit(form, { text: "Hi" })).text).toContain("needs the moderator role");
});

test("/modmail lists what waits, oldest first, and how often the recommendation was sent", async () => {
  const { ask, tom, replies } = await startDesk();
  const asked = [];
  for (const subject of ["First", "Second", "Third", "Fourth"]) asked.push(await ask(QUESTION, { subject }));
  const [first, second, third] = asked as [(typeof asked)[0], (typeof asked)[0], (typeof asked)[0]];
  await tom.press(second.card, "Send");
  await tom.submit(asModal(await tom.press(third.card, "Edit")), { text: "Something else entirely" });

  const list = asMessage(await tom.run("/modmail"));
  expect(list.text).toMatch(/2 conversations waiting\n.*First.*\n.*Fourth/);
  expect(list.text).toContain("1 of 2 times (50%)");
  await tom.press(asMessage(await tom.press(list, "Open 1")), "Send");
  expect(replies(first.mail)).toEqual([APPEAL]);
});

test("a volunteer's choice teaches the matcher, without text and without making it sure, until it is cleared", async () => {
  const { bot, ask, tom, maya, replies } = await startDesk({ config: answers(true) });
  const wording = "Where do the little coloured badges beside usernames come from?";
  const { mail, card } = await ask(wording);
  expect(card.text).toContain("None of the saved answers fits");
  await tom.run("/modmail-reply", { conversation: mail.id, template: "flair" });
  expect(JSON.stringify(await bot.store.mailExamples.entries())).not.toMatch(/badge|colour/);

  await bot.restart();
  expect((await ask("how do I get coloured badges")).card.text).toContain("Recommended answer: flair");
  expect(replies((await ask(wording)).mail)).toEqual([]);
  expect((await maya.run("/modmail-forget", { answer: "appeal" })).text).toContain("no learned examples");
  expect((await maya.run("/modmail-forget")).text).toContain("Cleared 1 learned example");
  expect((await ask(wording)).card.text).toContain("None of the saved answers fits");
});

test("a reply that arrived without the bot's learning of it is audited once, and is not sent again", async () => {
  const { bot, reddit, ask, tom, replies } = await startDesk();
  const { mail, card } = await ask();
  reddit.fault({ kind: "drop", route: "replyToConversation", applied: true });
  reddit.fault({ kind: "status", status: 403, route: "conversation", skip: 1 });
  expect((await tom.press(card, "Send")).text).toContain("may have arrived");
  await bot.restart();
  reddit.answerModmail(mail, { author: "alice", body: "Thanks" });
  await bot.settle();

  expect(replies(mail)).toEqual([APPEAL]);
  const rows = await bot.store.audit.find({ itemId: mail.id, action: "reply", limit: 5 });
  expect(rows).toMatchObject([{ actor: "tom", detail: APPEAL }]);
}, 15_000);

test("what a moderator types into the form for a discussion among moderators is left there as a note", async () => {
  const { write, maya } = await startDesk();
  const discussion = write("Between us", { author: "maya" });
  await maya.submit(asModal(await maya.run("/modmail-reply", { conversation: discussion.id })), { text: "Agreed" });
  expect(discussion.messages.at(-1)).toMatchObject({ internal: true, body: "Agreed\n\n(maya, from Discord)" });
});
