import type { Case } from "../model/case.js";
import { Refusal } from "../model/errors.js";
import { sameName } from "../model/item.js";
import type { CheckResult, RuleResult } from "../model/verdict.js";
import type { Explanation, Judging } from "../notify/why-reply.js";
import type { Rule, RuleSet } from "../rules/compiled.js";
import { judge } from "../rules/judge.js";
import { isDryRun, suspension } from "./controls.js";
import type { Engine } from "./engine.js";
import { evidenceFor } from "./evidence.js";
import { MOST_CASES, subjectOf } from "./records.js";

/**
 * Why the bot did what it did to an item. One with no verdict on record is judged now, and nothing comes of that:
 * no case is stored and nothing is sent. Throws `Refusal` for an item that cannot be judged.
 */
export async function explain(engine: Engine, itemId: string): Promise<Explanation> {
  const cases = await engine.store.cases.find({ itemId, limit: MOST_CASES });
  const judged = cases.filter(({ passedOver }) => !passedOver);
  if (judged.length === 0) return judgeNow(engine, itemId, cases[0]?.passedOver);
  return { judgings: await Promise.all(judged.map((record) => inFull(engine, record))) };
}

async function judgeNow(engine: Engine, itemId: string, passedOver: string | undefined): Promise<Explanation> {
  const { store, clock, settings } = engine;
  if (await store.mail.get(itemId)) {
    throw new Refusal("NOT_FOUND", "That is a modmail conversation, and no automatic answer was planned for it");
  }
  const [item] = await engine.reddit("command").items([itemId]);
  if (!item) throw new Refusal("NOT_FOUND", `Reddit does not know ${itemId}`);
  const { subreddit } = item;
  if (!settings.subreddits.some((name) => sameName(name, subreddit))) {
    throw new Refusal("FORBIDDEN", `That item is in r/${subreddit}, which Modhelm does not moderate`);
  }
  const live = await engine.configs.get(subreddit);
  if (!live) throw new Refusal("NOT_FOUND", `There is nothing to judge it by, since r/${subreddit} has no config`);

  const at = clock.now();
  const evidence = evidenceFor(engine, item, live.config.options, "command");
  const patterns = engine.patterns.apart?.() ?? engine.patterns;
  const verdict = await judge(item, live.config, { now: at, source: "user", evidence, patterns });
  const isWaiting = (await store.inbox.waitingFor(itemId)).length > 0;
  const judging = await inFull(engine, {
    subject: subjectOf(item),
    source: "user",
    at,
    revision: live.revision,
    dryRun: await isDryRun(engine, subreddit),
    passedOver: verdict.passedOver,
    checks: verdict.checks,
    steps: verdict.actions.map((action) => ({ ...action, status: "planned" })),
    status: "closed",
  });
  const because = isWaiting ? "it is still waiting its turn" : (passedOver ?? (await suspension(engine, subreddit)));
  return { judgings: [judging], unjudged: { because } };
}

/** While the config is still the one that it was judged under, the checks and rules that never ran can be named too. */
async function inFull(engine: Engine, record: Omit<Case, "id" | "dueAt" | "failures">): Promise<Judging> {
  const live = await engine.configs.get(record.subject.subreddit);
  if (live?.revision !== record.revision) return { ...record, isCurrent: false, untried: [] };

  const { runs, fallback } = live.config;
  const all = [...runs.flatMap(({ checks }) => checks), ...fallback];
  const checks = record.checks.map((result): CheckResult => {
    const [check, twin] = all.filter(({ name }) => name === result.name);
    return check && !twin && result.rules.length > 0 ? { ...result, rules: padded(check.rules, result.rules) } : result;
  });
  const untried = all
    .filter(
      ({ name, kinds }) =>
        kinds.some((kind) => kind === record.subject.kind) && !checks.some((ran) => ran.name === name),
    )
    .map(({ name }) => name);
  return { ...record, checks, isCurrent: true, untried: record.passedOver ? [] : untried };
}

function padded(rules: (Rule | RuleSet)[], ran: RuleResult[]): RuleResult[] {
  const unmatched = [...ran];
  const results = [...new Set(rules)].map((rule): RuleResult => {
    const index = unmatched.findIndex(({ name }) => name === rule.name);
    const [result] = index === -1 ? [] : unmatched.splice(index, 1);
    const kind = "rules" in rule ? "set" : rule.kind;
    if (!result) return { name: rule.name, kind, outcome: "skipped", because: "not needed to settle the check" };
    return "rules" in rule && result.rules ? { ...result, rules: padded(rule.rules, result.rules) } : result;
  });
  return [...results, ...unmatched];
}
