import { expect, test } from "vitest";
import { DAY, HOUR } from "../../src/model/clock.js";
import { asMessage, checkFor, SUBREDDIT } from "./community.js";
import { APPEAL, answers, asModal, QUESTION, startDesk } from "./modmail-desk.js";

test("a card shows the question, the sender, what the bot did to their post and why, and the answer in full", async () => {
  const { bot, reddit, ask, mailCards } = await startDesk({ config: { ...answers(), checks: [checkFor("giveaway")] } });
  reddit.account("alice", { ageDays: 3 });
  reddit.history("alice", { comments: 1, subreddit: SUBREDDIT, body: "An older remark" });
  reddit.submit({ author: "alice", subreddit: "elsewhere", title: "Not their business" });
  reddit.submit({ author: "alice", title: "My giveaway" });
  await bot.settle();
  reddit.ban("alice");
  const { mail, card } = await ask("Hi, why was I banned? Please lift the ban.", { subject: "Banned" });
  await bot.restart();

  expect(mailCards(mail)).toEqual([card]);
  expect(card.embeds[0]).toMatchObject({ title: "Banned", url: `https://www.reddit.com/mail/all/${mail.id}` });
  for (const words of [
    "u/alice",
    "Please lift the ban",
    "Open",
    "Account created",
    "Banned here",
    "An older remark",
    APPEAL,
  ]) {
    expect(card.text).toContain(words);
  }
  expect(card.text).toMatch(/My giveaway.*removed\n↳ Modhelm removed it under “No giveaway”: .*giveaway/);
  expect(card.text).not.toContain("Not their business");
  expect(card.buttons.map(({ label }) => label).slice(0, 4)).toEqual([
    "Send “appeal”",
    "Edit",
    "Archive",
    "Private note",
  ]);
});

test("a card says when no answer fits, and has nothing to send", async () => {
  const { card } = await (await startDesk()).ask("Which graphics card runs shaders best?");
  expect(card.text).toContain("None of the saved answers fits");
  expect(card.buttons.map(({ label }) => label.split(" ")[0])).toEqual([
    "Edit",
    "Archive",
    "Private",
    "See",
    "See",
    "See",
  ]);
});

test("every later message goes to the thread once, and private notes go nowhere", async () => {
  const { bot, reddit, discord, ask, thread } = await startDesk();
  const { mail, card } = await ask();
  reddit.answerModmail(mail, { author: "alice", body: "It was my brother" });
  reddit.answerModmail(mail, { author: "maya", body: "A known liar", internal: true });
  reddit.answerModmail(mail, { author: "alice", body: "It was my brother" });
  await bot.settle();
  await bot.restart();
  reddit.answerModmail(mail, { author: "maya", body: "We will look" });
  await bot.settle();

  expect(thread(mail)).toEqual(["It was my brother", "It was my brother", "We will look"]);
  expect(card.text).toContain("Answered by u/maya");
  expect(discord.everything.map(({ text }) => text).join()).not.toContain("liar");
});

test("a reason that rests on a note, and the note that the bot left, stay off the card", async () => {
  const rules = [{ kind: "author", include: [{ modActions: [{ noteType: "SPAM_WATCH" }] }] }];
  const check = checkFor("x", [{ kind: "remove" }, { kind: "modnote", content: "Watch closely" }], {
    name: "Held",
    rules,
  });
  const { bot, reddit, ask, notices } = await startDesk({ config: { checks: [check] } });
  reddit.addModNote("alice", "Sells things", { label: "SPAM_WATCH" });
  reddit.submit({ author: "alice", title: "A post" });
  await bot.settle();
  expect(notices().join()).toMatch(/mod note/);

  const { card } = await ask();
  expect(card.text).toContain("removed it under “Held”");
  expect(card.text).not.toMatch(/note|watch/i);
});

test("a long message is cut on the card and whole in the thread, and its markup stays text", async () => {
  const { ask, discord } = await startDesk();
  const body = `@everyone [free](https://evil.test) ${"*more* things_happened 😀 ".repeat(350)}The end.`;
  const { card } = await ask(body);
  expect(card.text).toContain("@everyone [free](https://evil.test)");
  expect(card.text).toContain("The thread has it in full");
  const parts = discord.messagesInThread(card.id).map(({ embeds }) => embeds[0]?.description?.replaceAll("\\", ""));
  expect(parts.join("")).toBe(body);
});

test.each(["appeals", "join_requests", "filtered"] as const)("mail in the folder %s gets a card", async (folder) => {
  const { write, mailCards, readEveryFolder } = await startDesk();
  const mail = write(QUESTION, { folder });
  await readEveryFolder();
  expect(mailCards(mail)).toHaveLength(1);
});

test("mail from the team or a bot raises no card until the user replies, and a discussion never does", async () => {
  const { reddit, discord, write, cardOf, readEveryFolder } = await startDesk();
  const notice = write("You are banned", { author: "maya", to: "alice", automatic: true, archived: true });
  write("Please look at this", { author: "AutoModerator", folder: "notifications" });
  const discussion = write("Shall we ban alice?", { author: "maya" });
  reddit.answerModmail(discussion, { author: "maya", body: "Anyone?" });
  await readEveryFolder();
  expect(discord.messages("modmail")).toEqual([]);
  expect(reddit.callsTo("conversation")).toEqual([]);

  reddit.answerModmail(notice, { author: "alice", body: QUESTION });
  await readEveryFolder();
  expect(discord.messages("modmail")).toHaveLength(1);
  expect(cardOf(notice).text).toMatch(/Why was I banned\?\nIn reply to u\/maya\nYou are banned/);
});

test("archiving on Reddit shows on the card and closes the thread, and a new message opens both again", async () => {
  const { bot, reddit, discord, ask, mailCards } = await startDesk();
  const { mail, card } = await ask();
  reddit.answerModmail(mail, { author: "alice", body: "Hello?" });
  await bot.settle();
  reddit.archiveModmail(mail);
  await bot.settle();
  expect(card.text).toContain("Archived by u/maya");
  expect(discord.threads).toMatchObject([{ archived: true }]);

  reddit.answerModmail(mail, { author: "alice", body: "Anyone there?" });
  await bot.settle();
  expect(mailCards(mail)).toEqual([card]);
  expect(card.text).toContain("Open");
  expect(discord.threads).toMatchObject([{ archived: false }]);
});

test("a first start shows the last day's unanswered mail and leaves the rest", async () => {
  const { discord, readEveryFolder } = await startDesk({
    before({ reddit }) {
      const write = (subject: string) => reddit.sendModmail({ author: "alice", subject, body: "Hi" });
      for (const message of write("Ancient").messages) message.at -= 3 * DAY;
      const settled = write("Settled");
      reddit.answerModmail(settled, { author: "maya", body: "Done" });
      for (const message of settled.messages) message.at -= HOUR;
      write("Waiting");
    },
  });
  await readEveryFolder();
  expect(discord.messages("modmail").map(({ embeds }) => embeds[0]?.title)).toEqual(["Waiting"]);
});

test("after days of downtime, more than a page of mail gets its cards, also what was settled meanwhile", async () => {
  const { bot, reddit, discord, write, cardOf, skip, readEveryFolder } = await startDesk();
  await bot.stop();
  const settled = write();
  reddit.archiveModmail(settled);
  for (let index = 0; index < 110; index++) {
    write(`Question ${index}`);
    skip(HOUR);
  }
  await bot.start();
  await readEveryFolder();
  expect(discord.messages("modmail")).toHaveLength(111);
  expect(cardOf(settled).text).toContain("Archived");
}, 60_000);

test("a conversation too deep for any list is still found to be archived", async () => {
  const { bot, reddit, ask, write, skip, readEveryFolder } = await startDesk();
  const { mail, card } = await ask();
  skip(60);
  for (const archived of [false, true]) {
    for (let index = 0; index < 101; index++) write("A notice", { author: "maya", to: "bob", archived });
  }
  skip(60);
  for (const archived of [false, true]) write("The latest notice", { author: "maya", to: "bob", archived });
  await readEveryFolder();
  reddit.archiveModmail(mail);
  await readEveryFolder();
  expect(card.text).toContain("Open");

  skip(2 * HOUR);
  await readEveryFolder();
  await bot.settle();
  expect(card.text).toContain("Archived");
});

test("with no news, modmail costs two calls a round however many subreddits and cards there are", async () => {
  const subreddits = Array.from({ length: 25 }, (_, index) => `Sub${index}`);
  const { bot, reddit, ask, readEveryFolder } = await startDesk({ subreddits });
  await ask();
  await ask(QUESTION, { subreddit: "Sub7" });
  await readEveryFolder();
  reddit.calls.splice(0);
  await bot.settle();
  expect(reddit.callsTo("conversations", "conversation")).toHaveLength(2);
});

test("a subreddit whose modmail the bot may not read is named, and does not stop the others'", async () => {
  const { reddit, ask, notices } = await startDesk({ subreddits: [SUBREDDIT, "Shut"] });
  reddit.setModerator(reddit.bot, ["posts", "wiki"], "Shut");
  expect((await ask()).card.text).toContain(QUESTION);
  expect(notices().join()).toContain("cannot read the modmail of r/Shut");
});

test("a conversation that Reddit fails to give holds up no other, and gets its card later", async () => {
  const { bot, reddit, write, mailCards } = await startDesk();
  const [broken, sound] = [write(), write()];
  reddit.fault({
    kind: "status",
    route: "conversation",
    when: ({ params }) => params.id === broken.id,
    times: Infinity,
  });
  await bot.settle();
  expect([broken, sound].map((mail) => mailCards(mail).length)).toEqual([0, 1]);
  reddit.clearFaults();
  await bot.settle();
  expect(mailCards(broken)).toHaveLength(1);
});

test("where threads are not allowed, a follow-up goes to the channel and blocks nothing", async () => {
  const { reddit, discord, ask } = await startDesk();
  const { mail } = await ask();
  discord.deny("modmail", "CreatePublicThreads");
  reddit.answerModmail(mail, { author: "alice", body: "It was my brother" });
  await ask("Another matter", { author: "bob" });
  expect(discord.messages("modmail").map(({ embeds }) => embeds[0]?.description)).toEqual([
    QUESTION,
    "It was my brother",
    "Another matter",
  ]);
});

test("mail text expires from the database, and the card's buttons still work", async () => {
  const { bot, reddit, ask, skip, tom, replies, mailCards } = await startDesk();
  const { mail, card } = await ask(QUESTION, { subject: "Private matter" });
  const kept = async () =>
    JSON.stringify([
      await bot.store.outbox.get(`mail:${mail.id}`),
      await bot.store.mailHeadings.get(mail.id),
      await bot.store.mail.get(mail.id),
    ]);
  expect(await kept()).toContain(QUESTION);
  skip(3 * DAY);
  await bot.store.expire({});
  expect(await kept()).not.toMatch(/banned|Private matter|alice/);

  reddit.expireTokens();
  const form = asModal(await tom.press(card, "Edit"));
  expect(asMessage(await tom.submit(form)).text).toContain("Sent");
  await bot.settle();
  expect(replies(mail)).toEqual([APPEAL]);
  expect(mailCards(mail)).toEqual([card]);
  expect(card.text).toContain("Answered by tom");
});

test("a private subreddit adds one call to a round, and its mail comes soon after it opens", async () => {
  const subreddits = Array.from({ length: 10 }, (_, index) => `Sub${index}`);
  const { bot, reddit, skip, write, mailCards } = await startDesk({ subreddits });
  const mail = write(QUESTION, { subreddit: "Sub3" });
  for (const name of ["Sub3", "Sub4"]) reddit.setPrivate(name);
  await bot.settle();
  skip(30);
  reddit.calls.splice(0);
  await bot.settle();
  expect(reddit.callsTo("conversations")).toHaveLength(3);
  expect(mailCards(mail)).toEqual([]);

  reddit.setPrivate("Sub3", false);
  skip(30);
  await bot.settle();
  await bot.settle();
  expect(mailCards(mail)).toHaveLength(1);
});

test("the team hears once of a conversation that Reddit lists and then refuses", async () => {
  const { bot, reddit, write, notices, mailCards } = await startDesk();
  const fault = reddit.fault({ kind: "status", status: 403, route: "conversation", times: Infinity });
  const mail = write();
  await bot.settle();
  await bot.settle();
  expect(notices().filter((text) => text.includes("A modmail conversation cannot be read"))).toHaveLength(1);
  fault.clear();
  await bot.settle();
  expect(mailCards(mail)).toHaveLength(1);
});

test("a follow-up stands once in the channel, and on a copy of the card, which has no thread", async () => {
  const { bot, reddit, ask, tom, thread } = await startDesk();
  const { mail, card } = await ask();
  reddit.answerModmail(mail, { author: "alice", body: "It was my brother" });
  await bot.settle();
  expect(thread(mail)).toEqual(["It was my brother"]);
  expect(card.text).toContain("The user wrote again");
  expect(card.text).not.toContain("my brother");
  expect((await tom.press(asMessage(await tom.run("/modmail")), "Open 1")).text).toContain("my brother");
});

test("a user's links to posts and comments can be opened from the card, and no others", async () => {
  const { ask } = await startDesk();
  const { card } = await ask(
    "See https://redd.it/abc12, [this](https://old.reddit.com/r/Blockcraft/comments/abc12/my_castle/def34/?context=3), " +
      "https://www.reddit.com/r/Blockcraft/s/Xy12z and https://reddit.com.example.org/comments/abc99/",
  );
  expect(card.embeds[0]?.fields?.find(({ name }) => name.startsWith("Links"))?.value.split(", ")).toEqual([
    "[post abc12](https://www.reddit.com/comments/abc12)",
    "[comment def34](https://www.reddit.com/comments/abc12/_/def34)",
    "[shared item](https://www.reddit.com/r/Blockcraft/s/Xy12z)",
  ]);
});

test("a join request that Reddit worded keeps its text once it is archived", async () => {
  const { reddit, cardOf, readEveryFolder } = await startDesk();
  const mail = reddit.sendModmail({
    author: "alice",
    subject: "Join",
    body: "Let me in",
    folder: "join_requests",
    automatic: true,
  });
  await readEveryFolder();
  reddit.archiveModmail(mail);
  await readEveryFolder();
  expect(cardOf(mail).text).toMatch(/Let me in[\s\S]*Archived/);
  expect(cardOf(mail).text).not.toContain("Answered");
});
