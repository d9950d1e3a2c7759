import { MINUTE } from "../../src/model/clock.js";
import { replayRun } from "./replay.js";
import { idleRun, type Outcome, realRun, startRun, virtualRun } from "./runs.js";
import { USUAL_PACE } from "./workload.js";

/** What is measured, the figure, and the target. */
export type Row = [string, string, string];

const FIRST_PACE_TRIED = 120;
const LOAD_MINUTES = 30;
const LONGEST_DELAY = MINUTE;

const usual = once(() => virtualRun({ items: Number(process.env.BENCH_ITEMS ?? 2000), perMinute: USUAL_PACE }));
const burst = once(() => realRun({ items: 1000, perMinute: (1000 / 25) * MINUTE }, 0.2));

/** By the word that selects them. Each run is made once, however many rows need it. */
export const ROWS: Record<string, () => Promise<Row[]>> = {
  async calls() {
    const [slow, fast] = [await usual(), await burst()];
    return [
      ["Reddit calls an item, polling aside", callsOf(slow), "1.2 or less"],
      ["the same, when 1,000 items come in 25 s", callsOf(fast), "about 0.80"],
    ];
  },
  async throughput() {
    let perMinute = FIRST_PACE_TRIED;
    let figure = await keepsUpWith(perMinute);
    const step = figure ? 10 : -10;
    for (perMinute += step; perMinute > 0; perMinute += step) {
      const next = await keepsUpWith(perMinute);
      figure = next ?? figure;
      if (step > 0 ? !next : next) break;
    }
    return [
      ["items a minute within 1,000 calls in 10 minutes, with no growing backlog", figure ?? "none", "100 or more"],
    ];
  },
  async delay() {
    const { delays } = await usual();
    const figure = `${mean(delays).toFixed(1)} s (longest of ${delays.length}: ${Math.max(...delays).toFixed(1)} s)`;
    return [["mean time from post to action, default settings", figure, "4 s or less"]];
  },
  async idle() {
    const figures: string[] = [];
    for (const count of [1, 10, 25]) figures.push((await idleRun(count)).calls.toFixed(1));
    return [["idle calls a minute, for 1, 10 and 25 subreddits", figures.join(", "), "35 or fewer"]];
  },
  async floods() {
    const [{ floods: slow }, { floods: fast }] = [await usual(), await burst()];
    const figure = `${slow.removed} of ${slow.due}; in the burst, ${fast.removed} of ${fast.due}`;
    return [["flood comments removed (three of each flood of six are due)", figure, "all"]];
  },
  async cpu() {
    const [{ cpuMs, items, minutes, idle }, fast] = [await usual(), await burst()];
    const each = (ms: number, count: number): string => `${(ms / count).toFixed(1)} ms`;
    return [
      ["CPU an item, idle polling aside", each(cpuMs - idle.cpuMs * minutes, items), "10 ms or less"],
      ["the same, with all the polling between items", each(cpuMs, items), "10 ms or less"],
      ["the same, when 1,000 items come in 25 s, with polling", each(fast.cpuMs, fast.items), "10 ms or less"],
    ];
  },
  async memory() {
    const figure = `${(await usual()).peakMb.toFixed(0)} MB; in the burst, ${(await burst()).peakMb.toFixed(0)} MB`;
    return [["peak memory", figure, "160 MB or less"]];
  },
  async start() {
    const seconds: number[] = [];
    while (seconds.length < 5) seconds.push(await startRun());
    return [
      ["start to first poll, median of five", `${seconds.sort((a, b) => a - b)[2]?.toFixed(2)} s`, "2 s or less"],
    ];
  },
  async replay() {
    const { things, loadSeconds, judgeSeconds } = await replayRun(10_000);
    const figure = `${judgeSeconds.toFixed(1)} s (after ${loadSeconds.toFixed(1)} s to load ${things.toLocaleString("en")} items)`;
    return [["`replay` of a day's 10,000 items, once the snapshot is loaded", figure, "10 s or less"]];
  },
  async scale() {
    const traffic = { items: 300, perMinute: USUAL_PACE };
    const base = await virtualRun(traffic);
    const row = (what: string, { cpuMs, peakMb }: Outcome): Row => [
      `ten times the ${what}`,
      `CPU × ${(cpuMs / base.cpuMs).toFixed(1)}, memory × ${(peakMb / base.peakMb).toFixed(2)}`,
      "× 10 or less",
    ];
    return [
      row("traffic", await virtualRun({ items: 10 * traffic.items, perMinute: 10 * USUAL_PACE })),
      row("history", await virtualRun({ ...traffic, historyFactor: 10 })),
      row("checks", await virtualRun(traffic, { copiesOfChecks: 10 })),
    ];
  },
  async realtime() {
    const { cpuMs, items, minutes, peakMb } = await realRun({ items: 100, perMinute: USUAL_PACE }, 5);
    const share = ((100 * cpuMs) / 1000 / (minutes * MINUTE)).toFixed(2);
    const figure = `${(cpuMs / items).toFixed(0)} ms, or ${share}% of a core; peak ${peakMb.toFixed(0)} MB`;
    return [["CPU an item with polling, for the first 100 items on the real clock", figure, "10 ms or less"]];
  },
};

/** A backlog that grows shows as an action that comes late. Gives null then, and else the figure. */
async function keepsUpWith(perMinute: number): Promise<string | null> {
  const { delays } = await virtualRun({ items: perMinute * LOAD_MINUTES, perMinute }, { lean: true });
  if (Math.max(...delays) > LONGEST_DELAY) return null;
  return `${perMinute} (post to action: mean ${mean(delays).toFixed(1)} s)`;
}

function callsOf({ calls, items }: Outcome): string {
  const share = (...kinds: string[]): string =>
    (kinds.reduce((sum, kind) => sum + (calls.get(kind) ?? 0), 0) / items).toFixed(2);
  return `${share(...calls.keys())} (histories ${share("history")}, writes ${share("write")})`;
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () => (made ??= make());
}
