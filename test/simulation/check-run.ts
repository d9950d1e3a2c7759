import { MINUTE } from "../../src/model/clock.js";
import { isAbout, KIND_OF_ROUTE, LOOK_TO_WRITE } from "./check-item.js";
import type { World } from "./world.js";

/** A fault that lasts this long must have been told: a minute's patience, with time-outs and back-offs around it. */
const LASTING = 3 * MINUTE;
const FIRST_CALLS = 5;

/** The guarantees about the run as a whole. Gives those that were broken. */
export async function checkRun(world: World): Promise<string[]> {
  return [...world.lines.filter((line) => line.includes(" Bug ")), ...calls(world), ...faultsToldOnce(world)];
}

function* calls(world: World) {
  const { reddit, arrivals } = world;
  for (const call of reddit.calls) {
    const { at, route, status, writes } = call;
    const inside = (what: RegExp, margin = 0) =>
      world.spellsOf(what).some(({ from, to }) => from + margin < at && at < to);
    if (inside(/^halt/)) yield `${route} was called at ${at}, while the bot was halted`;
    if (writes && inside(/dry run for sure/, LOOK_TO_WRITE)) yield `${route} was sent at ${at}, in a dry run`;
    if (writes && inside(/disk is full/, LOOK_TO_WRITE))
      yield `${route} was sent at ${at}, while nothing could be recorded`;
    // The bot cannot know of a spent budget until Reddit answers, as after a start.
    const isBlind =
      world.spellsOf(/downtime/, at - FIRST_CALLS, at).length > 0 || world.spellsOf(/spent budget/, at, at).length > 0;
    if (status === 429 && !isBlind) yield `${route} drew a 429 at ${at}`;
  }
  for (const write of reddit.writes) {
    const isTouch = write.route === "distinguish" || write.route === "setWikiSettings";
    const isKnown = write.route in KIND_OF_ROUTE && arrivals.some(({ thing }) => isAbout(write, thing.id));
    if (!isTouch && !isKnown) yield `${write.route} on ${write.target} belongs to no item`;
  }
  const bans = reddit.writes.filter(({ route }) => route === "ban").map(({ params }) => `${params.sub} ${params.name}`);
  if (new Set(bans).size < bans.length) yield `Someone was banned twice: ${bans.join(", ")}`;
}

function* faultsToldOnce(world: World) {
  const notices = world.channel.embeds.flatMap(({ title = "", timestamp = "" }) => {
    const [, verb, topic = ""] = /^Modhelm (cannot|can) (.*?)( again)?$/.exec(title) ?? [];
    return verb ? [{ isFault: verb === "cannot", topic, at: Date.parse(timestamp) / 1000 }] : [];
  });
  // What cannot be recorded cannot be remembered across a restart.
  const isForgetful = (topic: string) => topic.includes("database") && world.spellsOf(/downtime/).length > 0;
  for (const topic of new Set(notices.map((notice) => notice.topic).filter((each) => !isForgetful(each)))) {
    const told = notices.filter((notice) => notice.topic === topic).map(({ isFault }) => (isFault ? "fault" : "over"));
    if (!/^(fault,over,)+$/.test(`${told.join()},`)) yield `"cannot ${topic}" was told as: ${told.join()}`;
  }

  const faults = notices.filter(({ isFault }) => isFault);
  const spells: [RegExp, RegExp][] = [
    [/^Reddit|private/, /^(?!use Discord|write to its database)/],
    [/histories fail/, /judge/],
    [/removals fail|comments are limited/, /carry out/],
    [/^Discord/, /Discord/],
    [/disk/, /database/],
  ];
  for (const [what, topics] of spells) {
    for (const spell of world.spellsOf(what)) {
      const others = world.spellsOf(/./, spell.from - MINUTE, spell.to + MINUTE).filter((other) => other !== spell);
      if (others.length > 0) continue;
      const told = faults.filter(({ topic }) => topics.test(topic)).filter(({ at }) => at >= spell.from);
      const mustBeTold = spell.to - spell.from >= LASTING && /^Reddit|private|disk/.test(spell.what);
      if (told.length > 1 && !/fail|limited/.test(spell.what)) yield `"${spell.what}" was told ${told.length} times`;
      if (told.length === 0 && mustBeTold) yield `"${spell.what}" was never told`;
    }
  }
}
