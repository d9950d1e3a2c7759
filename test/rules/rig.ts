import { createPatterns } from "../../src/bot/vm-patterns.js";
import { loadConfig } from "../../src/config/load.js";
import { loadRuleFiles } from "../../src/config/rule-files/index.js";
import { DAY } from "../../src/model/clock.js";
import type { Evidence } from "../../src/model/evidence.js";
import { triggeredChecks } from "../../src/model/verdict.js";
import { snapshotEvidence } from "../../src/offline/evidence.js";
import { parseSnapshot } from "../../src/offline/snapshot.js";
import { judge } from "../../src/rules/judge.js";

/** Wednesday 15 January 2025, 12:00 UTC. */
export const NOW = Date.UTC(2025, 0, 15, 12) / 1000;

type Data = Record<string, unknown>;
export type Thing = { kind: string; data: Data };

export const post = (data: Data = {}): Thing => ({ kind: "t3", data: { title: "My sourdough", ...data } });
export const link = (url: string, data: Data = {}): Thing => post({ url, title: url.slice(-6), ...data });
export const comment = (body = "Looks tasty", data: Data = {}): Thing => ({ kind: "t1", data: { body, ...data } });
export const times = (count: number, make: (index: number) => Thing): Thing[] =>
  Array.from({ length: count }, (_, index) => make(index));
export const ago = (seconds: number) => ({ created_utc: NOW - seconds });

export interface World {
  /** Newest first, a minute apart unless they say otherwise. The first is judged. */
  things?: Thing[];
  account?: Data;
  snapshot?: Data;
  evidence?: Partial<Evidence>;
  goto?: string;
  /** The text of `a.rule`, which stands behind the config. */
  ruleFile?: string;
}

export const load = (config: object) =>
  loadConfig(
    { name: "config.json", text: JSON.stringify(config) },
    { subreddit: "baking", readPage: async () => null },
  );

/** Also gives what the judge asked for, and how many pages deep it read. */
export async function judged(written: object, { things = [post()], goto, ruleFile, ...world }: World = {}) {
  const { config, problems } = await load(written);
  if (!config) throw new Error(problems.map(({ message }) => message).join("\n"));
  if (ruleFile) config.fallback = loadRuleFiles([{ name: "a.rule", text: ruleFile }]).checks;
  const named = things.map(({ kind, data }, index) => ({
    kind,
    data: { name: `${kind}_i${index}`, author: "rye", subreddit: "baking", ...ago(60 * index), ...data },
  }));
  const snapshot = parseSnapshot({
    now: NOW,
    subreddit: "baking",
    moderators: ["miller"],
    accounts: [{ name: "rye", ...ago(400 * DAY), ...world.account }],
    things: named,
    check: [named[0]!.data.name],
    ...world.snapshot,
  });
  const item = snapshot.check[0]!;
  const real = { ...snapshotEvidence(snapshot, item), ...world.evidence };
  const accounts: string[] = [];
  let pages = 0;
  const evidence: Evidence = {
    ...real,
    account: (detail) => {
      accounts.push(detail);
      return real.account(detail);
    },
    async history(listing, enough) {
      const history = await real.history(listing, enough);
      pages = Math.max(pages, Math.ceil(history.items.length / 100));
      return history;
    },
  };
  const patterns = createPatterns({ now: () => NOW });
  const verdict = await judge(item, config, { now: NOW, source: "poll:newSub", goto, evidence, patterns });
  return { ...verdict, triggered: triggeredChecks(verdict), accounts, pages };
}

export const check = (name: string, more: Data = {}) => ({ name, kind: "submission", ...more });

/** Judges with one check, of the judged item's kind. */
export async function tried(more: Data, world: World = {}, dialect: "checks" | "runs" = "checks") {
  const checks = [check("Only", { kind: world.things?.[0]?.kind === "t1" ? "comment" : "submission", ...more })];
  const verdict = await judged(dialect === "checks" ? { checks } : { runs: [{ checks }] }, world);
  const { outcome, because, rules } = verdict.checks[0]!;
  return { ...verdict, outcome, because: because ?? rules.map((rule) => rule.because).join(" | ") };
}

export const ruled = (rule: Data, things: Thing[], dialect?: "checks" | "runs") =>
  tried({ rules: [rule] }, { things }, dialect);

export const outcomeOf = async (...given: Parameters<typeof ruled>) => (await ruled(...given)).outcome;

export const says = (regex: string, more: Data = {}) => ({ kind: "regex", criteria: [{ regex }], ...more });
