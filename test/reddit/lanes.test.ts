import fc from "fast-check";
import { expect, test } from "vitest";
import { Halted } from "../../src/model/errors.js";
import type { Lane } from "../../src/model/reddit.js";
import { LANES } from "../../src/reddit/queue.js";
import { failureOf, rig, SUB } from "./rig.js";

const SMALL = { calls: 100, seconds: 60 };

function busyRig(site: Parameters<typeof rig>[0] = {}) {
  const parts = rig({ rateLimit: SMALL, latency: 0.05, ...site });
  const { connection, reddit } = parts;
  return {
    ...parts,
    /** Each asks for an account named after its lane, so the log shows who went when. */
    ask: (lane: Lane, count = 1) =>
      Promise.allSettled(Array.from({ length: count }, () => connection.lane(lane).account(lane))),
    sent: (lane: Lane) => reddit.callsTo("account").filter(({ target }) => target === lane).length,
    overBudget: () => reddit.calls.filter(({ status }) => status === 429).length,
  };
}

test("a budget that another program has spent costs one 429, and the rest wait for the reset", async () => {
  const { reddit, clock, ask, overBudget } = busyRig();
  reddit.spendBudget(SMALL.calls);
  const results = await clock.finish(ask("judge", 20));

  expect(overBudget()).toBe(1);
  expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(19);
});

test("a flood uses nearly the whole budget and never more", async () => {
  const { clock, ask, sent, overBudget } = busyRig();
  void ask("judge", 600);
  await clock.runFor(5 * SMALL.seconds - 0.1);

  expect(sent("judge")).toBeGreaterThan(4.7 * SMALL.calls);
  expect(overBudget()).toBe(0);
});

test("no mix of lanes, pauses and lost answers draws a 429 or strands a call", { timeout: Infinity }, async () => {
  const burst = fc.record({
    lane: fc.constantFrom(...LANES),
    count: fc.integer({ min: 1, max: 25 }),
    pause: fc.double({ min: 0, max: 12, noNaN: true }),
    fault: fc.constantFrom(null, "drop", "status", "stall"),
  });
  const latency = fc.constantFrom(0, 0.05, 1.5);
  const property = fc.asyncProperty(fc.array(burst, { maxLength: 8 }), latency, async (bursts, latency) => {
    const { reddit, clock, ask, overBudget } = busyRig({ rateLimit: { calls: 20, seconds: 10 }, latency });
    const work = [];
    for (const { lane, count, pause, fault } of bursts) {
      if (fault) reddit.fault({ kind: fault, applied: true, times: 2, skip: 3 });
      work.push(ask(lane, count));
      await clock.runFor(pause);
    }
    await clock.finish(Promise.all(work), 600);
    expect(overBudget()).toBe(0);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 20) });
});

test("while judging has used up its share, commands, actions and polls still go at once", async () => {
  const { clock, ask, sent } = busyRig();
  void ask("judge", 300);
  await clock.runFor(5);
  expect(sent("judge")).toBeLessThan(SMALL.calls);

  for (const lane of ["command", "action", "poll"] as const) void ask(lane);
  await clock.runFor(0.1);
  expect([sent("command"), sent("action"), sent("poll")]).toEqual([1, 1, 1]);
});

test("after a spent budget, the most urgent lane goes first", async () => {
  const { reddit, clock, ask } = busyRig();
  reddit.spendBudget(SMALL.calls - 1);
  await clock.finish(ask("command"));
  await clock.finish(Promise.all(LANES.toReversed().map((lane) => ask(lane))));
  expect(reddit.calls.slice(-4).map(({ target }) => target)).toEqual(["command", "action", "judge", "poll"]);
});

test("calls that hang do not hold up a person's command", async () => {
  const { reddit, clock, ask, sent } = busyRig();
  await clock.finish(ask("command"));
  reddit.fault({ kind: "stall", times: Infinity, when: ({ target }) => target !== "command" });
  for (const lane of LANES.toReversed()) void ask(lane, lane === "command" ? 1 : 20);
  await clock.runFor(0.1);
  expect(sent("command")).toBe(2);
});

test("polls keep their pace while there is budget to spare, and slow down as it tightens", async () => {
  const { connection, clock, ask } = busyRig({ rateLimit: { calls: 1000, seconds: 600 } });
  expect(connection.budget()).toBeNull();
  await clock.finish(ask("poll"));
  expect(connection.budget()).toMatchObject({ used: 1, remaining: 999 });
  expect(connection.pollPause(5, 3)).toBe(5);

  await clock.finish(ask("judge", 400));
  expect(connection.pollPause(5, 3)).toBe(30);
});

test("a halt turns away what waits, for good, and lets only commands through", async () => {
  const { connection, clock, ask, sent } = busyRig();
  const flood = ask("action", 300);
  await clock.runFor(5);
  const before = sent("action");
  connection.halt();
  await expect(connection.lane("poll").moderators(SUB)).rejects.toBeInstanceOf(Halted);
  await clock.finish(ask("command"));
  connection.resume();
  await clock.runFor(600);

  expect([sent("action"), sent("command")]).toEqual([before, 1]);
  expect((await flood).filter(({ status }) => status === "rejected")).toHaveLength(300 - before);
  await clock.finish(ask("action"));
  expect(sent("action")).toBe(before + 1);
});

test("a write that waits for its token is stopped by a halt", async () => {
  const { reddit, connection, clock, api } = rig();
  const post = reddit.submit({ author: "ann" });
  reddit.fault({ kind: "stall", route: "token", seconds: 5 });
  const removal = failureOf(api.remove(post.id, false));
  await clock.runFor(1);
  connection.halt();
  await clock.runFor(60);

  expect(await removal).toBeInstanceOf(Halted);
  expect(reddit.removed()).toEqual([]);
});

test("closing aborts a read, lets a write finish, and leaves no timer", async () => {
  const { reddit, connection, clock, api } = rig({ latency: 1 });
  await clock.finish(api.me());
  const post = reddit.submit({ author: "ann" });
  const [read, write] = [failureOf(api.moderators(SUB)), api.comment(post.id, "Hello")];
  await clock.runFor(0.5);
  connection.close();

  expect(await read).toBeInstanceOf(Halted);
  expect((await clock.finish(write)).id).toBe(reddit.botComments()[0]?.id);
  expect(clock.sleeping).toBe(0);
});
