import { redis } from "@devvit/web/server";
import { expect, test, vi } from "vitest";
import { DAY } from "../../src/model/clock.js";
import { install, REMOVE_GIVEAWAYS } from "./rig/install.js";
import { useDevvit } from "./rig/platform.js";

useDevvit();

test("a new install only rehearses, and acts once a moderator says so", async () => {
  const { reddit, post, cardOf, menu } = await install({ dryRun: true });
  expect(cardOf(await post())?.text).toContain("Remove: dry run");
  expect(reddit.writes).toEqual([]);

  await menu("Dry run", { values: { enabled: false } });
  const [spam] = [await post(), await post("My tomatoes", "ann")];
  expect(reddit.removed()).toEqual([spam]);
  expect(cardOf(spam)?.embeds.map(({ title }) => title)).toEqual(["Remove: done", "Comment: done"]);
});

test("an event that is delivered several times at once, and again later, acts once", async () => {
  const { reddit, announce, job, later, discord } = await install();
  const spam = reddit.submit({ author: "spammer", title: "Free giveaway" });
  await Promise.all([announce(spam), announce(spam), job(), announce(spam), job()]);
  await announce(spam);
  await later(120);
  expect(reddit.writes.map(({ route }) => route)).toEqual(["remove", "comment", "distinguish"]);
  expect(discord.messages.filter(({ text }) => text.includes(spam.id))).toHaveLength(1);
});

test.each(["info", "remove", "comment"] as const)("when %s fails, the job finishes the work", async (route) => {
  const { reddit, post, later } = await install();
  reddit.fault({ kind: "status", route });
  const spam = await post();
  expect(reddit.botComments()).toEqual([]);
  await later(10);
  expect([reddit.removed(), reddit.botComments().length]).toEqual([[spam], 1]);
});

test.each(["remove", "comment"] as const)("a %s whose answer is lost is not sent again", async (route) => {
  const { reddit, post, later } = await install();
  reddit.fault({ kind: "drop", route, applied: true });
  await post();
  await later(10);
  expect(reddit.writes.map((write) => write.route)).toEqual(["remove", "comment", "distinguish"]);
});

test("work that would outlast the request is left to the job", async () => {
  const { reddit, post, later, skip } = await install();
  reddit.fault({ kind: "stall", seconds: 0, route: "remove", when: () => (skip(20), true) });
  const spam = await post();
  expect([reddit.removed(), reddit.botComments()]).toEqual([[spam], []]);
  await later(10);
  expect(reddit.botComments()).toHaveLength(1);
});

test("wherever Redis stops answering a request, the item is acted on once and shown once", async () => {
  const { reddit, post, later, discord } = await install({ config: `limits: false${REMOVE_GIVEAWAYS}` });
  const set = redis.set.bind(redis);
  let left = Infinity;
  const dead = () => Promise.reject(new Error("The request has ended"));
  const del = redis.del.bind(redis);
  vi.spyOn(redis, "set").mockImplementation((...given) => (left-- > 0 ? set(...given) : dead()));
  vi.spyOn(redis, "del").mockImplementation((...given) => (left >= 0 ? del(...given) : dead()));

  for (let writes = 0, wasCut = true; wasCut; writes++) {
    left = writes;
    const spam = await post("Free giveaway", `spammer${writes}`);
    [wasCut, left] = [left < 0, Infinity];
    await later(70);
    await later(10);
    const done = reddit.writes.filter(({ target }) => target === spam.id).map(({ route }) => route);
    expect(done, `cut after ${writes} writes`).toEqual(["remove", "comment"]);
    expect(
      discord.messages.filter(({ text }) => text.includes(`· ${spam.id}`)),
      `cut after ${writes}`,
    ).toHaveLength(1);
  }
}, 180_000);

test("a post whose trigger never comes is found, and one from before the install is not", async () => {
  const { reddit, later } = await install();
  reddit.submit({ author: "early", title: "Old giveaway", createdAt: Date.now() / 1000 - 600 });
  const missed = reddit.submit({ author: "spammer", title: "Free giveaway" });
  await later(70);
  await later(10);
  expect(reddit.removed()).toEqual([missed]);
});

test("comments are judged, and the mod queue where a config polls it", async () => {
  const config = `
polling: [newComm, modqueue]
checks:
  - { name: Rude, kind: comment, rules: [{ kind: regex, criteria: [{ regex: /idiot/ }] }], actions: [{ kind: remove }] }
  - { name: Reported, kind: submission, itemIs: [{ reports: ">= 2" }], actions: [{ kind: lock }] }
`;
  const { reddit, announce, post, later } = await install({ config });
  const thread = await post("Chat", "ann");
  const rude = reddit.comment({ author: "bob", parent: thread, body: "You idiot" });
  await announce(rude);
  expect(reddit.removed()).toEqual([rude]);

  reddit.report(thread);
  reddit.report(thread);
  await later(70);
  await later(10);
  expect(thread.locked).toBe(true);
});

test("a moderator's approval outranks the app, and a reversal shows on the card", async () => {
  const { reddit, announce, post, trigger, cardOf } = await install();
  const approved = reddit.submit({ author: "ann", title: "Official giveaway" });
  reddit.approve(approved);
  await announce(approved);
  expect(cardOf(approved)?.text).toContain("u/maya has approved it");

  const spam = await post();
  expect(reddit.removed()).toEqual([spam]);
  reddit.approve(spam);
  await trigger("ModAction", {
    action: "approvelink",
    moderator: { name: "maya" },
    targetPost: spam,
    targetComment: { id: "" },
  });
  expect(cardOf(spam)?.text).toContain("u/maya approved it on Reddit");
});

test("a card is blanked when its author deletes the item, even during a halt, and not by a removal", async () => {
  const { post, trigger, cardOf, menu } = await install();
  const spam = await post();
  await trigger("PostDelete", { postId: spam.id, source: "MODERATOR" });
  expect(cardOf(spam)?.text).toContain("Free giveaway");

  await menu("Kill");
  await trigger("PostDelete", { postId: spam.id, source: 1 });
  expect(cardOf(spam)?.text).not.toContain("Free giveaway");
});

test("a deleted account's name leaves its cards, though no trigger tells of it", async () => {
  const { reddit, post, cardOf, later } = await install();
  const spam = await post();
  expect(cardOf(spam)?.text).toContain("spammer");
  reddit.account("spammer", { status: "deleted" });
  await later(1000);
  expect(cardOf(spam)?.text).not.toContain("spammer");
});

test("every key expires, and the controls outlast a year of running", async () => {
  const written = [vi.spyOn(redis, "set"), vi.spyOn(redis, "zAdd"), vi.spyOn(redis, "incrBy")];
  const { post, menu, later, skip, say } = await install();
  await post();
  await menu("Kill");
  const keys = () => [...new Set(written.flatMap(({ mock }) => mock.calls.map(([key]) => key)))];
  await later(200 * DAY);
  await later(200 * DAY);
  expect((await say("@Modhelm status"))?.text).toMatch(/halted.*live/s);

  skip(400 * DAY);
  expect(keys().length).toBeGreaterThan(20);
  expect(await redis.exists(...keys())).toBe(0);
});

test("a request that wakes after its leases have run out does not make the job comment again", async () => {
  const { reddit, plugins, post, later } = await install();
  const { Remove } = plugins.Moderation;
  let wake = () => {};
  const paused = new Promise<void>((reached) => {
    vi.spyOn(plugins.Moderation, "Remove").mockImplementationOnce(async (request) => {
      const answer = await Remove(request);
      await new Promise<void>((resolve) => ((wake = resolve), reached()));
      return answer;
    });
  });
  const request = post();
  await paused;
  await later(45);
  expect(reddit.botComments()).toHaveLength(1);

  wake();
  await request;
  await later(60);
  expect(reddit.writes.map(({ route }) => route)).toEqual(["remove", "comment", "distinguish"]);
});

test("the team hears when items have waited for minutes", async () => {
  const { post, later, everything } = await install();
  const set = redis.set.bind(redis);
  // As when other requests are always busy with that author.
  const busy = vi
    .spyOn(redis, "set")
    .mockImplementation(async (key, ...rest) => (key.startsWith("lease:judge:") ? "" : set(key, ...rest)));
  await post();
  for (const seconds of [310, 70]) await later(seconds);
  expect(everything()).toContain("cannot keep up with new items");
  busy.mockRestore();
  for (const seconds of [10, 70]) await later(seconds);
  expect(everything()).toContain("can keep up with new items again");
});
