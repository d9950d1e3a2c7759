import { describe, expect, test } from "vitest";
import { readUsernotes } from "../../src/rules/usernotes-page.js";
import type { LocalReddit, LocalThing, RouteName } from "../../src/sandbox/reddit/local-reddit.js";
import { checkFor, REPLY, startCommunity } from "./community.js";

const SPAM = { author: "spammer", title: "Free giveaway" };
const USERNOTE = { kind: "usernote", type: "spamwarn", content: "Giveaway" };

const notesOf = (reddit: LocalReddit, user: string) =>
  readUsernotes(reddit.wikiText("usernotes") ?? null).notesOf(user);

/** `retry` lets the back-off pass. */
async function startWith(...actions: object[]) {
  const community = await startCommunity({ config: { checks: [checkFor("giveaway", actions)] } });
  const { bot, skip, cardsOf } = community;
  return {
    ...community,
    titlesOf: (post: LocalThing) => cardsOf(post).flatMap(({ embeds }) => embeds.map(({ title }) => title)),
    retry: async () => {
      skip(31);
      await bot.settle();
    },
  };
}

const EVERY_KIND: [RouteName, { kind: string; [option: string]: unknown }][] = [
  ["remove", { kind: "remove" }],
  ["approve", { kind: "approve" }],
  ["lock", { kind: "lock" }],
  ["report", { kind: "report", content: "Spam" }],
  ["comment", REPLY],
  ["ban", { kind: "ban", duration: 3 }],
  ["flair", { kind: "flair", text: "Spam" }],
  ["flair", { kind: "userflair", text: "Spammer" }],
  ["editWiki", USERNOTE],
  ["addModNote", { kind: "modnote", content: "Giveaway" }],
  ["startConversation", { kind: "message", asSubreddit: true, content: "Please stop." }],
  ["sendMessage", { kind: "message", asSubreddit: false, to: "r/Partners", content: "Watch out." }],
  ["submit", { kind: "submission", title: "Spam log", content: "One more." }],
  ["addContributor", { kind: "contributor", action: "add" }],
];

describe.each([true, false])("when Reddit's answer is lost and the write took effect: %s", (applied) => {
  test("every kind of action happens once, across a restart, and is shown as done", async () => {
    const checks = EVERY_KIND.map(([, action], index) => checkFor(`offer${index}x`, [action]));
    const { bot, reddit, skip, discord } = await startCommunity({ config: { checks } });
    reddit.subreddit("Partners");
    const faults = EVERY_KIND.map(([route]) => reddit.fault({ kind: "drop", route, applied }));
    const posts = EVERY_KIND.map((_, index) => reddit.submit({ author: `user${index}`, title: `offer${index}x` }));
    await bot.settle();
    expect(faults.map(({ hits }) => hits)).toEqual(EVERY_KIND.map(() => 1));

    skip(31);
    await bot.restart();
    const touches: RouteName[] = ["distinguish", "setWikiSettings"];
    expect(reddit.writes.map(({ route }) => route).sort()).toEqual(
      [...EVERY_KIND.map(([route]) => route), ...touches].sort(),
    );
    const embeds = discord.messages("notifications").flatMap((message) => message.embeds);
    const titles = posts.map(({ id }) =>
      embeds
        .filter(({ footer }) => footer?.text.includes(id))
        .map(({ title }) => title?.toLowerCase().replace(/^\d+ · /, "")),
    );
    expect(titles).toEqual(EVERY_KIND.map(([, { kind }]) => [`${kind}: done`]));
  });
});

test.each<[string, object, RouteName, (reddit: LocalReddit, post: LocalThing) => void]>([
  ["a removal that they approve", { kind: "remove" }, "remove", (reddit, post) => reddit.approve(post)],
  ["an approval that they remove", { kind: "approve" }, "approve", (reddit, post) => reddit.remove(post)],
  ["a report that they clear", { kind: "report" }, "report", (reddit, post) => reddit.approve(post)],
  [
    "a flair that they change",
    { kind: "userflair", text: "Spammer" },
    "flair",
    (reddit) => reddit.setUserFlair("spammer", { text: "Friend" }),
  ],
])("a lost answer does not overrule moderators: %s", async (_, action, route, overrule) => {
  const { bot, reddit, retry, cardsOf } = await startWith(action);
  reddit.fault({ kind: "drop", route, applied: true });
  const post = reddit.submit(SPAM);
  await bot.settle();
  overrule(reddit, post);
  await retry();
  expect(reddit.callsTo(route)).toHaveLength(1);
  expect(cardsOf(post)[0]?.text).toMatch(/Skipped.*An earlier try may have taken effect/);
});

test("a moderator's permanent ban is not cut short, though anyone else is banned for three days", async () => {
  const { bot, reddit } = await startWith({ kind: "ban", duration: 3 });
  reddit.ban("spammer");
  for (const author of ["spammer", "newcomer", "newcomer"]) reddit.submit({ ...SPAM, author });
  await bot.settle();
  expect([...reddit.subreddit().bans.values()].map(({ daysLeft }) => daysLeft)).toEqual([null, 3]);
  expect(reddit.callsTo("ban")).toHaveLength(1);
});

test("a comment in the subreddit's name waits for the removal, whatever the order in the config", async () => {
  const { bot, reddit, retry, titlesOf } = await startWith({ ...REPLY, asModTeam: true }, { kind: "remove" });
  reddit.fault({ kind: "status", route: "remove" });
  const post = reddit.submit(SPAM);
  await bot.settle();
  await retry();
  expect(reddit.writes.map(({ route }) => route)).toEqual(["remove", "commentAsModTeam"]);
  expect(titlesOf(post)).toEqual(["Remove: done", "Comment: done"]);
});

test("a removal that can never succeed fails, nobody is told of it, and the rest goes on", async () => {
  const { bot, reddit, titlesOf } = await startWith({ kind: "remove" }, REPLY, { kind: "lock" });
  reddit.fault({ kind: "status", status: 403, route: "remove" });
  const post = reddit.submit(SPAM);
  await bot.settle();
  expect(titlesOf(post)).toEqual(["Remove: failed", "Comment: skipped", "Lock: done"]);
  expect(reddit.writes.map(({ route }) => route)).toEqual(["lock"]);
});

test("a first usernote makes a page for moderators only, and an edit in between is kept", async () => {
  const { bot, reddit } = await startWith(USERNOTE);
  reddit.submit({ ...SPAM, author: "first" });
  await bot.settle();
  expect(reddit.subreddit().wiki.get("usernotes")?.modOnly).toBe(true);

  const edited = JSON.stringify({ ...JSON.parse(reddit.wikiText("usernotes") ?? ""), addedBy: "maya" });
  reddit.fault({
    kind: "stall",
    seconds: 0,
    route: "editWiki",
    when: () => Boolean(reddit.editWiki("usernotes", edited)),
  });
  reddit.submit(SPAM);
  await bot.settle();
  expect(reddit.callsTo("editWiki").map(({ status }) => status)).toEqual([200, 409, 200]);
  expect([notesOf(reddit, "first").length, notesOf(reddit, "spammer").length]).toEqual([1, 1]);
  expect(reddit.wikiText("usernotes")).toContain('"addedBy":"maya"');
});

test("a full usernotes page stays as it is, and the team sees why the note failed", async () => {
  const { bot, reddit, cardsOf, titlesOf } = await startWith(USERNOTE, { kind: "lock" });
  reddit.submit({ ...SPAM, author: "first" });
  await bot.settle();
  const page = reddit.wikiText("usernotes");
  reddit.fault({ kind: "html", status: 413, route: "editWiki", times: Infinity });
  const post = reddit.submit(SPAM);
  await bot.settle();
  expect(reddit.wikiText("usernotes")).toBe(page);
  expect(titlesOf(post)).toEqual(["Usernote: failed", "Lock: done"]);
  expect(cardsOf(post)[0]?.text).toContain("more than Reddit will store");
});

test("a usernotes page that cannot be read is never overwritten", async () => {
  const { bot, reddit, titlesOf } = await startWith(USERNOTE);
  reddit.editWiki("usernotes", '{"ver":7}');
  const post = reddit.submit(SPAM);
  await bot.settle();
  expect(reddit.wikiText("usernotes")).toBe('{"ver":7}');
  expect(titlesOf(post)).toEqual(["Usernote: failed"]);
});

test("a post whose author's account is deleted is removed, and nobody is looked up, banned or written to", async () => {
  const personal = [
    { kind: "ban" },
    USERNOTE,
    { kind: "userflair", text: "x" },
    { kind: "message", asSubreddit: true, content: "x" },
  ];
  const { bot, reddit, titlesOf } = await startWith({ kind: "remove" }, ...personal);
  const post = reddit.submit(SPAM);
  reddit.account("spammer", { status: "deleted" });
  await bot.settle();
  expect(titlesOf(post)).toEqual([
    "Remove: done",
    "Ban: skipped",
    "Usernote: skipped",
    "Userflair: skipped",
    "Message: skipped",
  ]);
  expect(reddit.callsTo("account", "history", "bans")).toEqual([]);
});

test("a dispatch outlives a restart, and judges the item once as it is then", async () => {
  const later = { kind: "dispatch", delay: "10 minutes", target: "self" };
  const checks = [
    checkFor("giveaway", [REPLY], { itemIs: [{ source: "dispatch" }] }),
    checkFor("question", [later], { itemIs: [{ source: "poll" }] }),
  ];
  const { bot, reddit, skip } = await startCommunity({ config: { checks } });
  const post = reddit.submit({ author: "sly", title: "A question" });
  await bot.settle();
  reddit.edit(post, "Free giveaway");
  await bot.restart();
  expect(reddit.botComments()).toEqual([]);
  skip(601);
  await bot.restart();
  await bot.restart();
  expect(reddit.botComments(post)).toHaveLength(1);
});

test("an edit of the bot-rules takes hold at once, and its rate limit counts across a restart", async () => {
  const { bot, reddit, skip, cardsOf } = await startWith({ kind: "remove" }, REPLY);
  const answered = async () => {
    const post = reddit.submit(SPAM);
    await bot.settle();
    expect(post.standing).toBe("removed");
    return { post, count: reddit.botComments(post).length };
  };
  const allow = async (comments: object) => {
    reddit.editWiki("bot-rules", JSON.stringify({ bots: { write: { comments } } }));
    await bot.settle();
  };
  expect((await answered()).count).toBe(1);

  await allow({ allow: true, "rate-limiting": [{ amount: 2, period: "hour" }] });
  expect((await answered()).count).toBe(1);
  await bot.restart();
  const third = await answered();
  expect(third.count).toBe(0);
  expect(cardsOf(third.post)[0]?.text).toMatch(/Skipped, because.*bot.*rules/);
  skip(3601);
  expect((await answered()).count).toBe(1);

  await allow({ allow: false });
  expect((await answered()).count).toBe(0);
});

test("bot-rules that forbid reading stop the polls, until the page allows it again", async () => {
  const { bot, reddit } = await startWith({ kind: "remove" });
  reddit.editWiki("bot-rules", '{"bots": {"read": {"allow": false}}}');
  await bot.settle();
  const polls = reddit.callsTo("new").length;
  reddit.submit(SPAM);
  await bot.settle();
  expect(reddit.callsTo("new")).toHaveLength(polls);

  reddit.editWiki("bot-rules", "{}");
  await bot.settle();
  const post = reddit.submit(SPAM);
  await bot.settle();
  expect(reddit.removed()).toContain(post);
});
