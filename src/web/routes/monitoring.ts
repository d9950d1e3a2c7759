import { Hono } from "hono";
import { killSwitch } from "../../engine/controls.js";
import { statusOf } from "../../engine/status.js";
import { HOUR } from "../../model/clock.js";
import type { Env, Site } from "../site.js";

type Sample = [labels: string, value: number | boolean | null | undefined];

export const monitoringRoutes = new Hono<Env>()
  // A halt or an outage at Reddit is no reason to restart the process, so only the database counts.
  .get("/healthz", (visit) =>
    killSwitch(visit.var.site.engine).then(
      () => visit.text("ok\n"),
      () => visit.text("The database cannot be read\n", 503),
    ),
  )
  .get("/metrics", async (visit) =>
    visit.body(await metrics(visit.var.site), 200, { "Content-Type": "text/plain; version=0.0.4; charset=utf-8" }),
  );

/** Needs no login, so it holds only numbers and the subreddits' names. */
async function metrics({ engine, store }: Site): Promise<string> {
  const { halted, budget, faults, subreddits } = await statusOf(engine);
  const now = engine.clock.now();
  const rows = await Promise.all(
    subreddits.map(async (status) => ({
      ...status,
      ...(await store.countItems(status.subreddit, now - HOUR, Infinity)),
    })),
  );
  const one = (value: Sample[1]): Sample[] => [["", value]];
  const each = (pick: (row: (typeof rows)[number]) => Sample[1]): Sample[] =>
    rows.map((row) => [`{subreddit="${row.subreddit}"}`, pick(row)]);

  const gauges: [name: string, help: string, samples: Sample[]][] = [
    ["halted", "Whether the kill switch is engaged.", one(halted !== null)],
    ["faults", "Things that the bot cannot do at present.", one(faults.length)],
    ["reddit_calls_used", "Calls made in Reddit's present window.", one(budget?.used)],
    ["reddit_calls_remaining", "Calls left in Reddit's present window.", one(budget?.remaining)],
    ["dry_run", "Whether actions are only rehearsed.", each((row) => row.dryRun)],
    ["config_ok", "Whether the config as it stands is running.", each((row) => !!row.config && !row.configTrouble)],
    ["last_poll_timestamp_seconds", "When new items were last read.", each((row) => row.lastPoll)],
    ["items_waiting", "Items that wait to be judged.", each((row) => row.backlog)],
    ["items_unfinished", "Items whose actions are under way.", each((row) => row.unfinished)],
    ["items_held", "Items whose actions wait for a moderator.", each((row) => row.held)],
    ["items_judged_last_hour", "Items judged in the last hour.", each((row) => row.judged)],
    ["items_triggered_last_hour", "Those of them on which a check triggered.", each((row) => row.triggered)],
    ["resident_memory_bytes", "The process's memory.", one(process.memoryUsage.rss())],
  ];
  const lines = gauges.flatMap(([name, help, samples]) => [
    `# HELP modhelm_${name} ${help}`,
    `# TYPE modhelm_${name} gauge`,
    ...samples.flatMap(([labels, value]) =>
      value === null || value === undefined ? [] : `modhelm_${name}${labels} ${Number(value)}`,
    ),
  ]);
  return `${lines.join("\n")}\n`;
}
