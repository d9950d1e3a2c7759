import { expect } from "vitest";
import { systemClock } from "../../src/bot/system-clock.js";
import { createPatterns } from "../../src/bot/vm-patterns.js";
import { type LoadOptions, loadConfig } from "../../src/config/load.js";
import { triggeredChecks } from "../../src/model/verdict.js";
import { judgeInSnapshot } from "../../src/offline/replay.js";
import { parseSnapshot } from "../../src/offline/snapshot.js";

export const NOW = 1_750_000_000;

type Options = Partial<LoadOptions> & { wiki?: Record<string, string> };

/** Takes a config as text, or as a value to write as JSON. `wiki` is keyed by `subreddit/page`. */
export function load(config: unknown, { wiki = {}, ...options }: Options = {}) {
  const text = typeof config === "string" ? config : JSON.stringify(config, null, 1);
  const readPage = async (page: string, subreddit: string) => wiki[`${subreddit}/${page}`] ?? null;
  return loadConfig({ name: "config", text }, { subreddit: "castles", readPage, ...options });
}

export async function loaded(config: unknown, options?: Options) {
  const result = await load(config, options);
  expect(result.problems.filter(({ severity }) => severity === "error")).toEqual([]);
  if (!result.config) throw new Error("The config did not load");
  return result.config;
}

/** Each problem as `LINE:COLUMN severity: message`. */
export async function placed(config: unknown, options?: Options) {
  const { problems } = await load(config, options);
  return problems.map(({ line, column, severity, message }) => `${line}:${column} ${severity}: ${message}`);
}

export async function said(config: unknown, options?: Options) {
  return (await load(config, options)).problems.map(({ severity, message }) => `${severity}: ${message}`);
}

export const word = (text: string, more = {}) => ({ kind: "regex", criteria: [{ regex: `/${text}/i` }], ...more });

export const check = (name: string, more = {}) => ({ name, kind: "submission", rules: [word("castle")], ...more });

/** Judges a post titled "My castle" by u/alice. u/warden is the moderator. */
export async function verdictOn(config: unknown, fields = {}, options?: Options) {
  const data = { name: "t3_a", author: "alice", title: "My castle", created_utc: NOW - 60, ...fields };
  const snapshot = parseSnapshot({
    now: NOW,
    subreddit: "castles",
    moderators: ["warden"],
    things: [{ kind: "t3", data }],
    check: ["t3_a"],
  });
  const [item] = snapshot.check;
  if (!item) throw new Error("The snapshot has nothing to judge");
  const verdict = await judgeInSnapshot(snapshot, item, await loaded(config, options), createPatterns(systemClock));
  return { ...verdict, triggered: triggeredChecks(verdict) };
}
