import { expect, test } from "vitest";
import { install } from "./rig/install.js";
import { useDevvit } from "./rig/platform.js";

useDevvit();

const configWith = (auto: boolean) => `
modmail:
  answers:
    - { name: appeal, examples: [Why was I banned?, Please lift my ban], reply: "Hello u/{{author}}, here is how.", auto: ${auto} }
    - { name: flair, examples: [How do I set my flair?], reply: Use the sidebar. }
`;

async function asked(auto = false) {
  const app = await install({ config: configWith(auto) });
  app.skip(2);
  const mail = app.reddit.sendModmail({ author: "ann", subject: "Ban", body: "Why was I banned?" });
  const fire = () =>
    app.trigger("ModMail", { conversationId: `ModmailConversation_${mail.id}`, messageId: mail.messages.at(-1)?.id });
  await Promise.all([fire(), fire()]);
  const answers = () =>
    mail.messages.slice(1).map(({ body, internal }) => (internal ? `note: ${body.split("\n")[0]}` : body));
  return { ...app, mail, fire, answers, card: app.cardOf(mail), sam: app.discord.person("sam", "triage") };
}

test("a card recommends an answer, and a triage volunteer sends it by replying", async () => {
  const { card, say, sam, answers } = await asked();
  expect(card?.text).toMatch(/reply · send · edit · archive · private note.*Recommended answer: appeal/s);
  expect((await say("@Modhelm send my own words", { to: card, by: sam }))?.text).toContain("takes no text");
  await say("@Modhelm send", { to: card, by: sam });
  expect(answers()).toEqual(["Hello u/ann, here is how."]);
  expect(card?.text).toContain("Answered by sam");
});

test("a person's own words go as a reply, a note or a command, with their lines", async () => {
  const { card, mail, say, answers } = await asked();
  await say("@Modhelm private note Second offence", { to: card });
  await say("@Modhelm reply Hello,\n\nsee: rule 2.", { to: card });
  await say(`@Modhelm modmail-reply ${mail.id} internal:on Keep an eye out`);
  await say(`@Modhelm modmail-reply https://www.reddit.com/mail/all/${mail.id} template:flair archive:on`);
  expect(answers()).toEqual([
    "note: Second offence",
    "Hello,\n\nsee: rule 2.",
    "note: Keep an eye out",
    "Use the sidebar.",
  ]);
  expect(mail.archived).toBeTruthy();
});

test.each(["internal he is a troll", "He is a troll internal:true"])("%j is not sent to the user", async (text) => {
  const { card, say, answers } = await asked();
  expect((await say(`@Modhelm reply ${text}`, { to: card }))?.text).toContain("Nothing was sent");
  expect(answers()).toEqual([]);
});

test("when the user has written again, sending asks first", async () => {
  const { reddit, card, mail, say, answers } = await asked();
  reddit.answerModmail(mail, { author: "ann", body: "Never mind" });
  const asking = await say("@Modhelm edit You are banned for spam.", { to: card });
  expect([asking?.text, answers()]).toEqual([expect.stringContaining("written again"), ["Never mind"]]);
  await say("@Modhelm send anyway", { to: asking });
  expect(answers()).toEqual(["Never mind", "You are banned for spam."]);
});

test("a sure answer is sent unattended, once", async () => {
  const { answers, later } = await asked(true);
  await later(70);
  expect(answers()).toEqual([expect.stringMatching(/^Hello u\/ann, here is how.*sent automatically/s)]);
});

test("archiving on Reddit, which fires no trigger, shows on the card", async () => {
  const { reddit, mail, card, later } = await asked();
  await later(60);
  reddit.archiveModmail(mail);
  await later(60);
  expect(card?.text).toContain("Archived by");
});

test("a card stops quoting the sender's post once that is deleted", async () => {
  const { reddit, post, trigger, later, cardOf } = await install();
  const own = await post("My tomatoes", "ann");
  const mail = reddit.sendModmail({ author: "ann", subject: "Hi", body: "A question" });
  await trigger("ModMail", { conversationId: mail.id, messageId: "1" });
  expect(cardOf(mail)?.text).toContain("My tomatoes");
  reddit.delete(own);
  await trigger("PostDelete", { postId: own.id, source: "USER" });
  await later(10);
  expect(cardOf(mail)?.text).not.toContain("My tomatoes");
});

test("another subreddit's mail is neither shown nor answered, though the app's account can read it", async () => {
  const { reddit, mail, say, menu, trigger, cardOf, answers } = await asked();
  await say(`@Modhelm modmail-reply ${mail.id} Hello`);
  expect(answers()).toEqual(["Hello"]);

  for (const [name, seat] of reddit.subreddit().moderators) reddit.subreddit("cooking").moderators.set(name, seat);
  const other = reddit.sendModmail({ subreddit: "cooking", author: "bob", subject: "Private", body: "A secret" });
  await trigger("ModMail", { conversationId: other.id, messageId: "1" });
  expect(cardOf(other)).toBeUndefined();
  expect((await say(`@Modhelm modmail-reply ${other.id} Hello`))?.text).toContain("does not moderate");
  const values = { conversation: other.id, message: "Hello" };
  expect(await menu("Reply to modmail", { values })).toContain("does not moderate");
  expect(other.messages).toHaveLength(1);
});
