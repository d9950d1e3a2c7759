import { setTimeout } from "node:timers/promises";
import { systemClock } from "../../src/bot/system-clock.js";
import { MINUTE } from "../../src/model/clock.js";
import type { LocalCall, RouteName } from "../../src/sandbox/reddit/local-reddit.js";
import { BotProcess } from "./bot-process.js";
import type { Usage } from "./probe.js";
import { type Posted, Stage, type StageOptions } from "./stage.js";
import { makeTraffic, type Traffic } from "./workload.js";

export interface Outcome extends Usage {
  items: number;
  minutes: number;
  /** All but the polls, by route. */
  calls: Map<string, number>;
  polls: number;
  /** For each item that the bot acted on, the seconds from its posting to the first write. */
  delays: number[];
  floods: { due: number; removed: number };
}

/** The cost of a minute in which nothing is posted. */
export interface Idling {
  calls: number;
  cpuMs: number;
}

const POLLS: RouteName[] = ["new", "comments", "modqueue", "modLog", "conversations", "wikiPage"];
const SETTLING = MINUTE;
const ALLOWED_REPEATS = 3;

/** Plays traffic on the virtual clock, with default settings and Reddit's budget. Then it lets the bot idle. */
export function virtualRun(traffic: Traffic, options: StageOptions = {}): Promise<Outcome & { idle: Idling }> {
  return withBot("virtual", options, {}, async (stage, bot) => {
    const arrivals = makeTraffic(traffic);
    const start = await bot.pass(SETTLING);
    const before = await bot.usage();
    stage.play(arrivals, start);
    let now = await bot.pass(arrivals.at(-1)?.at ?? 0);
    const deadline = now + 30 * MINUTE;
    do now = await bot.pass(10);
    while ((await bot.judged()) < arrivals.length && now < deadline);
    now = await bot.pass(10);
    const outcome = await outcomeOf(stage, bot, { start, end: now, before, items: arrivals.length });
    return { ...outcome, idle: await idle(stage, bot, outcome.minutes / 6) };
  });
}

/** Plays traffic to `modhelm run` on the real clock, with no budget in the way. */
export function realRun(traffic: Traffic, pollSeconds: number): Promise<Outcome> {
  const rateLimit = { calls: 1_000_000, seconds: 10 * MINUTE };
  return withBot("real", { rateLimit }, { MODHELM_POLL_SECONDS: String(pollSeconds) }, async (stage, bot) => {
    const arrivals = makeTraffic(traffic);
    await stage.reddit.until(() => stage.reddit.callsTo("comments").length > 2);
    const [start, before] = [systemClock.now(), await bot.usage()];
    stage.play(arrivals, start);
    await systemClock.sleep(arrivals.at(-1)?.at ?? 0);
    const deadline = systemClock.now() + 2 * MINUTE;
    do await setTimeout(1000);
    while ((await bot.judged()) < arrivals.length && systemClock.now() < deadline);
    await setTimeout(1000);
    return outcomeOf(stage, bot, { start, end: systemClock.now(), before, items: arrivals.length });
  });
}

export function idleRun(subreddits: number): Promise<Idling> {
  return withBot("virtual", { subreddits, lean: true }, {}, async (stage, bot) => {
    await bot.pass(SETTLING);
    return idle(stage, bot, 30);
  });
}

/** The seconds from starting the process until Reddit is first asked for new items. */
export function startRun(): Promise<number> {
  return withBot("real", {}, {}, async ({ reddit }, _, startedAt) => {
    return (await reddit.until(() => reddit.callsTo("new", "comments")[0])).at - startedAt;
  });
}

async function idle({ reddit }: Stage, bot: BotProcess, minutes: number): Promise<Idling> {
  const [calls, before] = [reddit.calls.length, await bot.usage()];
  await bot.pass(minutes * MINUTE);
  const after = await bot.usage();
  return { calls: (reddit.calls.length - calls) / minutes, cpuMs: (after.cpuMs - before.cpuMs) / minutes };
}

async function withBot<Result>(
  clock: "real" | "virtual",
  options: StageOptions,
  settings: Record<string, string>,
  measure: (stage: Stage, bot: BotProcess, startedAt: number) => Promise<Result>,
): Promise<Result> {
  const stage = new Stage(options);
  const env = { ...(await stage.listen()), ...settings };
  const startedAt = systemClock.now();
  const bot = new BotProcess(clock, env);
  try {
    await stage.discord.until(() => stage.discord.commands.length > 0);
    return await measure(stage, bot, startedAt);
  } finally {
    await bot.stop();
    await stage.close();
  }
}

/** Throws unless the bot has done all its work within the budget, since no figure would then mean anything. */
async function outcomeOf(
  { reddit, discord, posted }: Stage,
  bot: BotProcess,
  span: { start: number; end: number; before: Usage; items: number },
): Promise<Outcome> {
  const { start, end, before, items } = span;
  const judged = await bot.judged();
  if (judged !== items) throw new Error(`The bot judged ${judged} of ${items} items`);
  if (reddit.calls.some(({ status }) => status === 429)) throw new Error("The bot exceeded Reddit's budget");
  const firstWrites = new Map(reddit.writes.toReversed().map(({ target, at }) => [target, at]));
  const actedOn = posted.filter(({ thing }) => firstWrites.has(thing.id));
  await discord.until(() => discord.everything.flatMap(({ embeds }) => embeds).length >= actedOn.length);

  const { cpuMs, peakMb } = await bot.usage();
  const made = reddit.calls.filter(({ at, route }) => at >= start && route !== "token");
  return {
    items,
    peakMb,
    cpuMs: cpuMs - before.cpuMs,
    minutes: (end - start) / MINUTE,
    calls: tally(made.filter(({ route }) => !POLLS.includes(route))),
    polls: made.filter(({ route }) => POLLS.includes(route)).length,
    delays: actedOn.map(({ thing, at }) => (firstWrites.get(thing.id) ?? at) - at),
    floods: floodsIn(posted),
  };
}

/** A removed comment leaves the streak, so which ones go depends on where the polls fall. How many go does not. */
function floodsIn(posted: Posted[]): Outcome["floods"] {
  const comments = posted.filter(({ arrival }) => arrival.inFlood).map(({ thing }) => thing);
  const floods = { due: 0, removed: 0 };
  for (const author of new Set(comments.map(({ author }) => author))) {
    const flood = comments.filter((comment) => comment.author === author);
    const due = Math.max(flood.length - ALLOWED_REPEATS, 0);
    floods.due += due;
    floods.removed += Math.min(flood.filter(({ standing }) => standing === "removed").length, due);
  }
  return floods;
}

function tally(calls: LocalCall[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { route, writes } of calls) {
    const kind = writes ? "write" : route;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return counts;
}
