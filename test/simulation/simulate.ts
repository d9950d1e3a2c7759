import { sweepDeleted } from "../../src/engine/sweep.js";
import { HOUR, MINUTE } from "../../src/model/clock.js";
import { messageOf } from "../../src/model/errors.js";
import { checkItem } from "./check-item.js";
import { checkRun } from "./check-run.js";
import { absence, crashes, discordTrouble, fullDisk, hiccups, redditTrouble, spendBudget } from "./mishaps.js";
import { editConfigs, killAndResume, rehearse, releaseHeld, traffic } from "./people.js";
import { SUBREDDITS, World } from "./world.js";

const TROUBLED_FOR = 8 * MINUTE;
/** Enough for each subreddit that was refused to be tried again. */
const QUIET_ROUNDS = 3;
const EVERYTHING = Number.MAX_SAFE_INTEGER;

export interface Outcome {
  /** Each guarantee that was broken. */
  breaches: string[];
  /** The bot's log, among what was done to it. */
  lines: string[];
  counts: { items: number; writes: number; crashes: number };
}

/** Some minutes of trouble, then calm until the bot has caught up, then the checks. */
export async function simulate(seed: number): Promise<Outcome> {
  const env = { MODHELM_CATCH_UP_HOURS: "1", MODHELM_POLL_SECONDS: seed % 3 ? "10" : "5" };
  const isTight = seed % 5 === 0;
  const world = new World(seed, env, isTight ? { calls: 100, seconds: 3 * MINUTE } : undefined);
  if (isTight) world.begin("tight budget");
  const breaches = await world.clock
    .finish(play(world), 6 * HOUR)
    .catch((error: unknown) => [`The run did not end: ${messageOf(error)}`])
    .finally(() => world.close());
  const { arrivals, reddit, lines } = world;
  const counts = { items: arrivals.length, writes: reddit.writes.length, crashes: world.spellsOf(/crashed/).length };
  return { breaches, lines, counts };
}

async function play(world: World): Promise<string[]> {
  const { random, clock } = world;
  const edition = { bansCrypto: true, limits: random.chance(0.2) && { remove: 4 } };
  for (const subreddit of SUBREDDITS) world.editConfig(subreddit, edition);
  await world.start();
  await clock.sleep(10);

  const until = world.now + TROUBLED_FOR;
  const once = async (mishap: (world: World) => Promise<void>) => {
    await world.pause(0, TROUBLED_FOR * 0.6);
    await mishap(world);
  };
  const often = async (deed: (world: World) => Promise<void>) => {
    for (await world.pause(0, 200); world.now < until; await world.pause(0, 200)) await deed(world);
  };
  // Each run has only some kinds of trouble. With all at once, each would excuse what the others break.
  const troubles: [number, () => Promise<void>][] = [
    [0.5, () => hiccups(world, until)],
    [0.5, () => once(redditTrouble)],
    [0.15, () => once(spendBudget)],
    [0.3, () => once(discordTrouble)],
    [0.25, () => once(fullDisk)],
    [0.55, () => (random.chance(0.15) ? once(absence) : crashes(world, until))],
    [0.35, () => editConfigs(world, until, edition)],
    [0.35, () => often(killAndResume)],
    [0.2, () => often(rehearse)],
  ];
  const chosen = troubles.filter(([share]) => random.chance(share));
  await Promise.all([traffic(world, until, random.pick([0, 0.2, 0.5])), ...chosen.map(([, begin]) => begin())]);

  world.process.doom = null;
  world.log("-- calm");
  const stalled = await calmDown(world);
  if (stalled) return [`Stalled: ${stalled}`];
  const { store } = world.process.bot;
  const breaches = await checkRun(world);
  for (const arrival of world.arrivals) breaches.push(...(await checkItem(world, store, arrival)));
  return breaches;
}

/** Gives what is still left to do, if the bot does not get through it. */
async function calmDown(world: World): Promise<string | null> {
  const deadline = world.now + 50 * MINUTE;
  const rounds = () => world.reddit.callsTo("modqueue").filter(({ status }) => status === 200).length;
  for (let quietFrom = rounds(), isSwept = false; ; ) {
    await world.clock.sleep(10);
    await releaseHeld(world);
    const left = await leftToDo(world);
    if (left) quietFrom = rounds();
    else if (isSwept && rounds() >= quietFrom + QUIET_ROUNDS) return null;
    // It would come by itself within a quarter of an hour.
    else if (!isSwept && rounds() > quietFrom) {
      isSwept = await sweepDeleted(world.process.bot.engine).then(
        () => true,
        () => false,
      );
    }
    if (world.now > deadline) return left ?? "it does not poll";
  }
}

async function leftToDo(world: World): Promise<string | null> {
  const { inbox, cases, outbox, faults } = world.process.bot.store;
  const [left] = [
    ...(await inbox.due(EVERYTHING, 1)),
    ...(await cases.find({ status: "open", limit: 1 })),
    ...(await cases.find({ status: "held", limit: 1 })),
    ...(await outbox.pending("notifications", EVERYTHING, 1)),
    ...(await faults.entries()),
  ];
  return left ? JSON.stringify(left) : null;
}
