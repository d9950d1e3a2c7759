import { readFileSync, statSync } from "node:fs";
import { writeHeapSnapshot } from "node:v8";
import { DAY } from "../../src/model/clock.js";
import { arrive } from "./people.js";
import { Process } from "./process.js";
import { SUBREDDITS, World } from "./world.js";

const ITEMS_A_DAY = 500;
/** Names last 30 days, so the plateau shows only after that. */
const DAYS = 40;
/** What stays for good: an item's id and verdict, and its actions without their text. */
const MOST_BYTES_AN_ITEM = 400;
const MOST_MEMORY_GROWTH = 2 ** 19;

const megabytes = (bytes: number) => `${(bytes / 2 ** 20).toFixed(2)} MB`;

/** Steady traffic for over a month, on one process. Gives what grew more than it may. */
export async function simulateMonth(print: (line: string) => void): Promise<string[]> {
  const world = new World(1, { MODHELM_POLL_SECONDS: "120" });
  try {
    return await world.clock.finish(play(world, print), 2 * DAYS * DAY);
  } finally {
    world.close();
  }
}

async function play(world: World, print: (line: string) => void): Promise<string[]> {
  for (const subreddit of SUBREDDITS) world.editConfig(subreddit, { bansCrypto: true, limits: false });
  const sizes = [0];
  const held: number[] = [];
  for (const days of [3, DAYS - 3]) {
    await world.start();
    for (let day = 0; day < days; day++) {
      await oneDay(world);
      sizes.push(statSync(world.settings.database).size);
      print(`Day ${sizes.length - 1}: the database has ${megabytes(sizes.at(-1) ?? 0)}`);
    }
    held.push(await stopAndWeigh(world));
    print(`After ${days} days of running, the bot held ${megabytes(held.at(-1) ?? 0)} of data`);
  }

  const perItem = ((sizes[DAYS] ?? 0) - (sizes[32] ?? 0)) / (DAYS - 32) / ITEMS_A_DAY;
  print(`From day 32 on, the database grew by ${perItem.toFixed(0)} bytes an item`);
  const [early = 0, late = 0] = held;
  return [
    ...world.lines.filter((line) => line.includes(" Bug ")),
    ...(perItem > MOST_BYTES_AN_ITEM ? ["The database keeps too much"] : []),
    ...(late - early > MOST_MEMORY_GROWTH ? ["The bot's memory grows with time"] : []),
  ];
}

async function oneDay(world: World): Promise<void> {
  const { random, arrivals, reddit, clock } = world;
  for (let count = 0; count < ITEMS_A_DAY; count++) {
    const author = `user${random.chance(0.5) ? arrivals.length : random.whole(0, 300)}`;
    arrive(world, author, 0.05, random.chance(0.15) ? "submission" : "comment");
    await clock.sleep(DAY / ITEMS_A_DAY);
  }
  reddit.calls.splice(0);
}

/** The local Reddit shares the heap and keeps everything, so the bot's part is what goes when the bot does. */
async function stopAndWeigh(world: World): Promise<number> {
  const file = `${world.settings.database}.heapsnapshot`;
  const running = dataOnHeap(file);
  await world.process.stop();
  world.process = new Process(world);
  await world.clock.sleep(1);
  return running - dataOnHeap(file);
}

/** Compiled code is left out: it comes and goes by the megabyte, as the engine sees fit. */
function dataOnHeap(file: string): number {
  const { snapshot, nodes } = JSON.parse(readFileSync(writeHeapSnapshot(file), "utf8"));
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const size = fields.indexOf("self_size");
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length) {
    if (!["code", "object shape", "hidden", "native"].includes(types[0][nodes[at]])) bytes += nodes[at + size];
  }
  return bytes;
}
