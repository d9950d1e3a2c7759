import { systemClock } from "../../src/bot/system-clock.js";
import { createPatterns } from "../../src/bot/vm-patterns.js";
import { loadConfig } from "../../src/config/load.js";
import { loadRuleFiles, withRuleFiles } from "../../src/config/rule-files/index.js";
import { DAY } from "../../src/model/clock.js";
import type { Source } from "../../src/model/verdict.js";
import { snapshotEvidence } from "../../src/offline/evidence.js";
import { parseSnapshot } from "../../src/offline/snapshot.js";
import type { Config } from "../../src/rules/compiled.js";
import { judge } from "../../src/rules/judge.js";

type Thing = { kind: string; data: { name: string } };
/** The text of `a.rule`, or several files by name. */
type Files = string | Record<string, string>;

const now = Date.parse("2026-01-01T09:30:00Z") / 1000;
const subreddit = "Lanterns";
const common = { author: "quill", subreddit, created_utc: now - 60, score: 1 };
const patterns = createPatterns(systemClock);

export const post = (data = {}): Thing => ({
  kind: "t3",
  data: { ...common, name: "t3_p1", ...{ title: "Tea time", is_self: true, ...data } },
});

export const comment = (data = {}): Thing => ({
  kind: "t1",
  data: { ...common, name: "t1_c1", ...{ link_id: "t3_thread", body: "Put the kettle on", ...data } },
});

export async function configOf(files: Files, yaml?: string) {
  const texts = Object.entries(typeof files === "string" ? { "a.rule": files } : files);
  const { checks, problems } = loadRuleFiles(texts.map(([name, text]) => ({ name, text })));
  const main = yaml ? await loadConfig({ name: "config.yaml", text: yaml }, { subreddit }) : undefined;
  const error = [...problems, ...(main?.problems ?? [])].find(({ severity }) => severity === "error");
  if (error) throw new Error(error.message);
  return withRuleFiles(main?.config ?? null, checks);
}

export function judgedBy(config: Config, thing: Thing, source: Source = "user") {
  const snapshot = parseSnapshot({
    now,
    subreddit,
    accounts: [
      { name: "quill", created_utc: now - 2.9 * DAY, link_karma: 20, comment_karma: 10 },
      { name: "suspended", is_suspended: true },
    ],
    things: [thing, post({ name: "t3_thread", author: "host" })],
    check: [thing.data.name],
  });
  const item = snapshot.check[0]!;
  return judge(item, config, { now, source, patterns, evidence: snapshotEvidence(snapshot, item) });
}

export async function judged(files: Files, thing: Thing) {
  return judgedBy(await configOf(files), thing);
}
