import { expect, onTestFinished, test } from "vitest";
import { HOUR, MINUTE } from "../../src/model/clock.js";
import { SUBREDDITS, World } from "../simulation/world.js";

/** These stories take minutes or hours, so they run on the simulation's clock and config. */
async function startWorld() {
  const world = new World(1, { MODHELM_POLL_SECONDS: "10" });
  onTestFinished(() => world.close());
  for (const subreddit of SUBREDDITS) world.editConfig(subreddit, { bansCrypto: true, limits: false });
  const { clock, reddit, channel } = world;
  await world.start();
  await clock.runFor(MINUTE);
  return {
    world,
    clock,
    reddit,
    post: (body: string, author = "spammer") => reddit.submit({ author, body }),
    told: () => channel.embeds.flatMap(({ title = "" }) => (title.startsWith("Modhelm can") ? title : [])),
  };
}

test.each([false, true])(
  "a removal that waits for the budget is checked again (approved meanwhile: %s)",
  async (approves) => {
    const { clock, reddit, post } = await startWorld();
    const spend = () => {
      reddit.spendBudget(999 - (reddit.calls.length - reddit.callsTo("token").length - 1));
      return true;
    };
    // The gate's look at the item is the last call that the budget allows.
    const look = reddit.fault({ kind: "stall", seconds: 0, route: "info", when: spend });
    const spam = post("giveaway");
    await clock.runUntil(() => look.hits > 0);
    await clock.runFor(MINUTE);
    expect(reddit.callsTo("remove")).toEqual([]);

    if (approves) reddit.approve(spam);
    await clock.runFor(10 * MINUTE);
    expect([spam.standing, reddit.botComments(spam).length]).toEqual(approves ? ["live", 0] : ["removed", 1]);
  },
);

test("RATELIMIT is waited out for as long as it says, and the comment is sent once more", async () => {
  const { clock, reddit, post } = await startWorld();
  reddit.fault({ kind: "ratelimit", route: "comment", seconds: 540 });
  const spam = post("giveaway");
  await clock.runFor(11 * MINUTE);
  const [refused, sent, ...more] = reddit.callsTo("comment").map(({ at }) => at);
  expect((sent ?? 0) - (refused ?? 0)).toBeGreaterThanOrEqual(540);
  expect([more, reddit.botComments(spam).length]).toEqual([[], 1]);
});

test.each(["down", "revoked"])(
  "Reddit is %s for over an hour with work under way: one notice, and nothing given up",
  async (how) => {
    const { world, clock, reddit, post, told } = await startWorld();
    const firstTries = (["remove", "history"] as const).map((route) =>
      reddit.fault({ kind: "drop", route, times: Infinity }),
    );
    const posts = [post("giveaway", "one"), post("channel", "two")];
    await clock.runUntil(() => firstTries.every(({ hits }) => hits > 0));
    reddit.clearFaults();
    if (how === "revoked") reddit.setRevoked(true);
    else reddit.fault({ kind: "html", times: Infinity });
    await clock.runFor(1.2 * HOUR);
    expect(told()).toEqual(["Modhelm cannot read from Reddit"]);
    expect(world.channel.embeds.at(-1)?.description).toMatch(how === "down" ? /HTTP 503/ : /refused the refresh token/);

    reddit.clearFaults();
    reddit.setRevoked(false);
    for (const route of ["remove", "history"] as const) reddit.fault({ kind: "drop", route, times: 2 });
    await clock.runFor(5 * MINUTE);
    expect(posts.map(({ standing }) => standing)).toEqual(["removed", "removed"]);
    expect(told()).toEqual(["Modhelm cannot read from Reddit", "Modhelm can read from Reddit again"]);
  },
);

test.each([
  ["history", "channel", "judge some items"],
  ["remove", "giveaway", "carry out the action remove in r/Blockcraft"],
] as const)("%s failing for one item is told once, however many others succeed", async (route, word, topic) => {
  const { clock, reddit, post, told } = await startWorld();
  const cursed = post(word, "cursed");
  const when = ({ target }: { target?: string }) => target === "cursed" || target === cursed.id;
  const fault = reddit.fault({ kind: "status", route, when, times: Infinity });
  for (let count = 0; count < 4; count++) {
    await clock.runFor(2 * MINUTE);
    post(word, `user${count}`);
  }
  expect(told()).toEqual([`Modhelm cannot ${topic}`]);

  fault.clear();
  await clock.runFor(MINUTE);
  expect(reddit.removed()).toHaveLength(5);
  expect(told()).toEqual([`Modhelm cannot ${topic}`, `Modhelm can ${topic} again`]);
});

test("an action that fails for an hour while Reddit is well is recorded as failed", async () => {
  const { world, clock, reddit, post } = await startWorld();
  reddit.fault({ kind: "status", status: 500, route: "flair", times: Infinity });
  const question = post("question");
  await clock.runFor(70 * MINUTE);
  const embeds = world.channel.embeds.filter(({ footer }) => footer?.text.includes(question.id));
  expect(embeds.map(({ title }) => title)).toEqual(["Flair: failed", "Lock: done", "Comment: done"]);
});

test("a subreddit that closes is told once, and so is its opening", async () => {
  const { world, clock, reddit, told } = await startWorld();
  const before = world.channel.embeds.length;
  reddit.setPrivate("Redstone");
  await clock.runFor(10 * MINUTE);
  reddit.setPrivate("Redstone", false);
  await clock.runFor(10 * MINUTE);
  expect(told()).toEqual(["Modhelm cannot read r/Redstone", "Modhelm can read r/Redstone again"]);
  expect(world.channel.embeds).toHaveLength(before + 2);
});

test("a full disk is told once, and so is its end", async () => {
  const { world, clock, post, told } = await startWorld();
  world.isDiskFull = true;
  const spam = post("giveaway");
  await clock.runFor(10 * MINUTE);
  expect(spam.standing).toBe("live");
  world.isDiskFull = false;
  await clock.runFor(3 * MINUTE);
  expect(spam.standing).toBe("removed");
  expect(told()).toEqual(["Modhelm cannot write to its database", "Modhelm can write to its database again"]);
});

test.each(["giveaway", "later"])(
  "a crash after any one write to the store leaves each action on %s done once",
  async (word) => {
    const { world, clock, reddit, post } = await startWorld();
    const routes = word === "later" ? ["lock"] : ["remove", "comment"];
    for (let nth = 1; nth <= 20; nth++) {
      const { id } = post(word, `user${nth}`);
      world.process.doom = { point: "store write", nth, after: true };
      await clock.runFor(20);
      world.process.crash();
      await world.start();
      await clock.runFor(80);
      expect(reddit.writes.filter(({ target }) => target === id).map(({ route }) => route)).toEqual(routes);
    }
  },
);
