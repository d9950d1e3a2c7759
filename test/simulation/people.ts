import type { LocalThing } from "../../src/sandbox/reddit/local-reddit.js";
import { configText, type Edition, WORDS } from "./config.js";
import { type Arrival, SUBREDDITS, type World } from "./world.js";

/** Someone posts or comments. `dirty` is the share of items that hold one of the config's words. */
export function arrive(world: World, author: string, dirty: number, kind?: LocalThing["kind"]): Arrival {
  const { random, reddit, arrivals } = world;
  const isPost = (kind ?? random.pick(["submission", "comment"])) === "submission";
  const word = random.chance(dirty) ? random.pick(WORDS[isPost ? "submission" : "comment"]) : "hello";
  const mark = `words${arrivals.length}end`;
  const draft = { author, subreddit: random.pick(SUBREDDITS), body: `${word} ${mark}` };
  if (author.startsWith("hidden")) reddit.account(author, { status: "hidden" });
  const arrival = { thing: isPost ? reddit.submit(draft) : reddit.comment(draft), word, mark, events: [] };
  arrivals.push(arrival);
  return arrival;
}

/** Items come singly and in bursts. `meddle` is the share that someone else acts on, before or after the bot. */
export async function traffic(world: World, until: number, meddle: number): Promise<void> {
  const { random } = world;
  const meddling: Promise<void>[] = [];
  while (world.now < until) {
    for (let left = random.chance(0.04) ? random.whole(5, 40) : 1; left > 0; left--) {
      const author = `${random.chance(0.1) ? "hidden" : "user"}${random.whole(1, 25)}`;
      const arrival = arrive(world, author, 0.6);
      if (random.chance(meddle)) meddling.push(meddleWith(world, arrival));
    }
    await world.pause(0, 30);
  }
  await Promise.all(meddling);
}

async function meddleWith(world: World, { thing, events }: Arrival): Promise<void> {
  const { random, reddit } = world;
  const note = (what: Arrival["events"][number]["what"]) => {
    events.push({ what, at: world.now });
    world.log(`-- ${thing.id} is ${what}`);
  };
  const deed = random.pick(["approve", "approve", "remove", "delete", "filter", "refuse"]);
  if (deed === "refuse") {
    const when = ({ target }: { target?: string }) => target === thing.id;
    reddit.fault({ kind: "status", status: 403, route: random.pick(["remove", "comment"]), when, times: Infinity });
    return note("refused");
  }
  if (deed === "filter") {
    reddit.filter(thing);
    note("filtered");
    if (random.chance(0.5)) return;
  }
  await world.pause(0, random.pick([3, 8, 120]));
  reddit[deed === "filter" ? "approve" : deed](thing);
  note(deed === "delete" ? "deleted" : "ruled");
}

/** Good edits, broken ones, and a stranger's that would remove everything. */
export async function editConfigs(world: World, until: number, edition: Edition): Promise<void> {
  const { random, reddit } = world;
  for (await world.pause(0, 120); world.now < until; await world.pause(20, 200)) {
    const subreddit = random.pick(SUBREDDITS);
    const edit = random.pick(["good", "good", "broken", "stranger's"]);
    world.log(`-- a ${edit} edit in r/${subreddit}`);
    if (edit === "good") world.editConfig(subreddit, { ...edition, bansCrypto: random.chance(0.5) });
    else if (edit === "broken") reddit.editWiki("modhelm", `checks: [${world.now}`, { subreddit });
    else reddit.editWiki("modhelm", configText(edition).replaceAll("giveaway", "."), { subreddit, by: "stranger" });
  }
}

export async function killAndResume(world: World): Promise<void> {
  await world.insist("kill", {}, /^\*\*Halted\*\*|already halted/);
  await world.during("halt", () => world.pause(0.1, world.random.pick([2, 30, 120])));
  const backlog = world.random.chance(0.7);
  await world.during(backlog ? "resume" : "resume without backlog", () =>
    world.insist("resume", { backlog }, /Running again|running already/),
  );
}

/** The outer spell covers the moments in which the mode may be either. */
export function rehearse(world: World): Promise<void> {
  return world.during("dry run, perhaps", async () => {
    await world.insist("dryrun", { enabled: true }, /dry run/);
    await world.during("dry run for sure", () => world.pause(0.1, world.random.pick([2, 90])));
    await world.insist("dryrun", { enabled: false }, /live/);
  });
}

export async function releaseHeld(world: World): Promise<void> {
  const buttons = world.channel.messages.flatMap(({ message }) => message.buttons?.flat() ?? []);
  for (const { id } of buttons.filter(({ label }) => label === "Release")) {
    await world.insist(id, {}, /released/, "button");
  }
}
