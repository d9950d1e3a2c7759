import { MINUTE } from "../../src/model/clock.js";
import type { Damage } from "../../src/sandbox/reddit/faults.js";
import type { FaultPlan } from "../../src/sandbox/reddit/local-reddit.js";
import { arrive } from "./people.js";
import { SUBREDDITS, type World } from "./world.js";

const DAMAGE: Damage[] = [
  { kind: "status", status: 500 },
  { kind: "html", status: 503 },
  { kind: "html", status: 200 },
  { kind: "drop" },
  { kind: "stall", seconds: 25 },
];

/** Single calls fail, with or without having taken effect. */
export async function hiccups(world: World, until: number): Promise<void> {
  const { random, reddit, channel } = world;
  const harms = [
    () => reddit.fault({ ...random.pick(DAMAGE), times: random.whole(1, 3), skip: random.whole(0, 5) }),
    () => reddit.fault({ ...random.pick(DAMAGE), when: ({ writes }) => writes, applied: random.chance(0.6) }),
    () =>
      reddit.fault({ ...random.pick(DAMAGE), when: ({ writes }) => writes, skip: random.whole(1, 4), applied: true }),
    () => reddit.fault({ kind: "ratelimit", route: "comment", seconds: random.whole(1, 15) }),
    () => reddit.expireTokens(),
    () => channel.answersToLose++,
  ];
  await world.during("hiccups", async () => {
    for (; world.now < until; await world.pause(0, 25)) random.pick(harms)();
  });
}

/** One of the ways in which Reddit stays out of order for a while. */
export function redditTrouble(world: World): Promise<void> {
  const { random, reddit } = world;
  const subreddit = random.pick(SUBREDDITS);
  const failing = (plan: FaultPlan) => {
    const fault = reddit.fault({ ...plan, times: Infinity });
    return () => fault.clear();
  };
  const troubles = {
    "Reddit is down": () => failing(random.pick(DAMAGE)),
    "Reddit has revoked the grant": () => switchedOn((on) => reddit.setRevoked(on)),
    [`r/${subreddit} is private`]: () => switchedOn((on) => reddit.setPrivate(subreddit, on)),
    "histories fail": () => failing({ kind: "status", route: "history" }),
    "removals fail": () => failing({ kind: "drop", route: "remove", applied: random.chance(0.3) }),
    "comments are limited": () => failing({ kind: "ratelimit", route: "comment", seconds: 40 }),
  };
  return lasting(world, ...random.pick(Object.entries(troubles)));
}

/** Another program uses up the budget, or all but a few calls, just as the gate looks at an item. */
export async function spendBudget(world: World): Promise<void> {
  const { reddit, random } = world;
  function spend() {
    const remaining = (world.process.isAlive && world.process.bot.engine.budget?.()?.remaining) || 1000;
    reddit.spendBudget(Math.max(remaining - random.whole(0, 4), 0));
    world.begin("spent budget").to = world.now + 10 * MINUTE;
    return true;
  }
  const fault = reddit.fault({ kind: "stall", seconds: 0, route: "info", when: spend });
  await world.pause(60, 120);
  fault.clear();
}

export function discordTrouble(world: World): Promise<void> {
  const trouble = world.random.pick(["down", "forbidden"]);
  return lasting(world, `Discord is ${trouble}`, () =>
    switchedOn((on) => {
      world.channel.trouble = on ? trouble : null;
    }),
  );
}

export function fullDisk(world: World): Promise<void> {
  return lasting(world, "the disk is full", () =>
    switchedOn((on) => {
      world.isDiskFull = on;
    }),
  );
}

/** The process dies at a chosen point or is stopped, again and again, and comes back a little later. */
export async function crashes(world: World, until: number): Promise<void> {
  const { random } = world;
  while (world.now < until) {
    const point = random.pick(["store write", "store write", "Reddit call", "Reddit write", "Discord call"]);
    const nth = random.whole(1, point === "store write" || point === "Reddit call" ? 60 : 4);
    world.process.doom = { point, nth, after: random.chance(0.6) };
    await Promise.race([world.process.ended, world.pause(30, 90)]);
    await downtime(world, () => world.pause(0, random.pick([1, 20, 150])));
  }
}

/** The bot stays away for longer than the catch-up time, or while more arrives than Reddit lists. */
export function absence(world: World): Promise<void> {
  return downtime(world, async () => {
    if (world.random.chance(0.7)) return world.during("absence", () => world.pause(55 * MINUTE, 70 * MINUTE));
    await world.during("flood", async () => {
      for (let count = 0; count < 2100; count++) {
        arrive(world, `user${count % 200}`, 0.01, "comment");
        if (count % 50 === 0) await world.pause(1, 2);
      }
    });
  });
}

async function downtime(world: World, away: () => Promise<void>): Promise<void> {
  await world.during(`downtime, ${world.process.isAlive ? "stopped" : "crashed"}`, async () => {
    await world.process.stop();
    await away();
    await world.start();
  });
}

function lasting(world: World, what: string, begin: () => () => void): Promise<void> {
  return world.during(what, async () => {
    const end = begin();
    await world.pause(
      ...world.random.pick<[number, number]>([
        [5, 50],
        [200, 260],
      ]),
    );
    end();
  });
}

/** Gives what switches it off. */
function switchedOn(set: (on: boolean) => void): () => void {
  set(true);
  return () => set(false);
}
