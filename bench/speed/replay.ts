import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { DAY } from "../../src/model/clock.js";
import { CLI } from "./bot-process.js";
import { configText } from "./config.js";
import { type Author, type Entry, HOME, makeTraffic, USUAL_PACE } from "./workload.js";

export interface ReplayOutcome {
  things: number;
  /** Until the first verdict. */
  loadSeconds: number;
  judgeSeconds: number;
}

const START = 1_800_000_000;

/** Times `modhelm replay` on a snapshot of so many items and their authors' whole histories. */
export async function replayRun(items: number): Promise<ReplayOutcome> {
  const folder = mkdtempSync(join(tmpdir(), "modhelm-bench-"));
  try {
    const things = writeSnapshot(join(folder, "snapshot.json"), items);
    writeFileSync(join(folder, "config.json"), configText());
    const began = performance.now();
    const command = [fileURLToPath(CLI), "replay", "snapshot.json", "--config", "config.json", "--json"];
    const child = spawn(process.execPath, command, { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
    const moments: number[] = [];
    createInterface(child.stdout).on("line", () => moments.push(performance.now()));
    await once(child, "close");
    if (moments.length !== items) throw new Error(`Replay judged ${moments.length} of ${items} items`);
    const [first = began, last = began] = [moments[0], moments.at(-1)];
    return { things, loadSeconds: (first - began) / 1000, judgeSeconds: (last - first) / 1000 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Its items have only the fields that rules read: with all of Reddit's, a day's would take 2 GB. Gives their number. */
function writeSnapshot(path: string, items: number): number {
  const arrivals = makeTraffic({ items, perMinute: USUAL_PACE });
  const authors = [...new Set(arrivals.map(({ author }) => author))];
  let serial = 0;
  function thing(author: Author, { title, url, body, subreddit, at }: Entry): { kind: string; data: { name: string } } {
    const kind = title ? "t3" : "t1";
    const flair = author.vetted && subreddit === HOME ? { author_flair_css_class: "vetted" } : {};
    const text = title ? { title, url, selftext: body } : { body };
    const where = { author: author.name, subreddit, created_utc: Math.floor(START + at) };
    return { kind, data: { name: `${kind}_${(++serial).toString(36)}`, ...where, ...flair, ...text } };
  }

  const file = openSync(path, "w");
  const inside = (value: object): string => JSON.stringify(value).slice(1, -1);
  writeSync(file, '{"things":[');
  for (const author of authors) {
    const past = author.past().map((entry) => thing(author, entry));
    if (past.length > 0) writeSync(file, `${inside(past)},`);
  }
  const judged = arrivals.map((arrival) => thing(arrival.author, arrival));
  const rest = {
    now: Math.ceil(START + (arrivals.at(-1)?.at ?? 0)),
    subreddit: HOME,
    accounts: authors.map(({ name, ageDays }) => ({ name, created_utc: Math.floor(START - ageDays * DAY) })),
    check: judged.map(({ data }) => data.name),
  };
  writeSync(file, `${inside(judged)}],${inside(rest)}}`);
  closeSync(file);
  return serial;
}
