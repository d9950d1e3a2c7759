import { expect, test } from "vitest";
import { HOUR } from "../../src/model/clock.js";
import { asMessage, asText } from "./community.js";
import { APPEAL, answers, QUESTION, startDesk } from "./modmail-desk.js";

const config = answers(true);

test("a sure first message is answered once, marked as automatic, and a reply reaches a person", async () => {
  const { bot, reddit, ask, replies, notices } = await startDesk({ config });
  const { mail, card } = await ask();
  expect(replies(mail)).toEqual([
    expect.stringMatching(/^Hello u\/alice[\s\S]*automatically.*reply here and a person/),
  ]);
  expect(card.text).toContain("Answered by Modhelm, automatically");
  expect(notices().join()).toContain("Answer: done");

  await bot.restart();
  reddit.answerModmail(mail, { author: "alice", body: QUESTION });
  await bot.settle();
  expect(replies(mail)).toHaveLength(1);
  expect(card.text).toContain("Open");
});

test("an answer without auto, an unsure match and a conversation with two messages wait for a person", async () => {
  const [appeal, flair] = config.modmail.answers;
  const { bot, reddit, write, replies } = await startDesk({
    config: { modmail: { answers: [appeal, { ...flair, auto: false }] } },
  });
  const mails = [
    write(),
    write("Can you change my flair"),
    write("Why was I banned? Someone has stolen my password."),
    write(),
  ];
  reddit.answerModmail(mails[3] ?? expect.unreachable(), { author: "alice", body: QUESTION });
  await bot.settle();
  expect(mails.map((mail) => replies(mail).length)).toEqual([1, 0, 0, 0]);
});

test("mail that came during a halt, downtime or an outage gets its card and no answer", async () => {
  const { bot, maya, write, ask, replies, mailCards, skip } = await startDesk({ config });
  await maya.run("/kill");
  const duringHalt = write();
  skip(1);
  await maya.run("/resume", { backlog: true });
  await bot.settle();
  await bot.stop();
  const duringDowntime = write();
  skip(1);
  await bot.start();
  const duringOutage = write();
  skip(HOUR);
  const mails = [duringHalt, duringDowntime, duringOutage, (await ask()).mail];
  expect(mails.map((mail) => mailCards(mail).length)).toEqual([1, 1, 1, 1]);
  expect(mails.map((mail) => replies(mail).length)).toEqual([0, 0, 0, 1]);
});

test.each([
  ["dry run", { config, dryRun: true }],
  ["a dryRun key", { config: { ...config, dryRun: true } }],
])("under %s the answer is only shown, and a volunteer can still send it", async (_, setup) => {
  const { ask, tom, replies, notices } = await startDesk(setup);
  const { mail, card } = await ask();
  expect(replies(mail)).toEqual([]);
  expect(notices().join()).toContain("Answer: dry run");
  await tom.press(card, "Send");
  expect(replies(mail)).toEqual([APPEAL]);
});

test("enabled: false and bot-rules each stop it", async () => {
  const { bot, reddit, maya, ask, replies, notices } = await startDesk({ config: { ...config, enabled: false } });
  expect(replies((await ask()).mail)).toEqual([]);
  reddit.editWiki("modhelm", asText(config));
  await maya.run("/reload");
  expect(replies((await ask()).mail)).toHaveLength(1);

  reddit.editWiki("bot-rules", asText({ bots: { write: { comments: { allow: false } } } }));
  await bot.settle();
  expect(replies((await ask()).mail)).toEqual([]);
  expect(notices().join()).toContain("bot-rules forbid");
});

test("past the hourly limit it is held, and is dropped if a volunteer answers before its release", async () => {
  const { bot, discord, maya, tom, ask, replies } = await startDesk({ config: { ...config, limits: { message: 1 } } });
  const [first, second, third] = [await ask(), await ask(), await ask()];
  expect([first, second, third].map(({ mail }) => replies(mail).length)).toEqual([1, 0, 0]);
  await tom.press(second.card, "Send");
  const hold = discord.messages("notifications").find(({ buttons }) => buttons[0]?.label.startsWith("Release"));
  asMessage(await maya.press(hold ?? expect.unreachable(), "Release"));
  await bot.settle();
  expect(replies(second.mail)).toEqual([APPEAL]);
  expect(replies(third.mail)).toHaveLength(1);
});

test.each([true, false])("when Reddit's answer is lost (applied: %s), the user gets exactly one", async (applied) => {
  const { bot, reddit, ask, replies, skip, notices } = await startDesk({ config });
  const fault = reddit.fault({ kind: "drop", route: "replyToConversation", applied });
  const { mail } = await ask();
  expect(fault.hits).toBe(1);
  skip(10);
  await bot.restart();
  expect(replies(mail)).toHaveLength(1);
  skip(10);
  await bot.settle();
  expect(notices().join()).toContain("Answer: done");
});

test("/why, /undo, /audit and /stats know an automatic answer by its conversation", async () => {
  const { ask, maya } = await startDesk({ config });
  const [{ mail }, unanswered] = [await ask(), await ask("Lovely weather")];
  for (const item of [mail.id, `https://mod.reddit.com/mail/perma/${mail.id}`]) {
    expect((await maya.run("/why", { item })).text).toContain("Triggered: Modmail answer “appeal”");
  }
  expect((await maya.run("/why", { item: unanswered.mail.id })).text).toContain("no automatic answer was planned");
  expect((await maya.run("/undo", { item: mail.id })).text).toContain("a message cannot be taken back");
  expect((await maya.run("/audit", { item: mail.id })).text).toContain("Answer: done");
  expect((await maya.run("/stats")).text).toContain(
    "Modmail answer “appeal”\nMatched 1 conversation, and was sent in 1.",
  );
});
