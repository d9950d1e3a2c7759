import { checkNames } from "../config/describe.js";
import { answerCheck } from "../modmail/answers.js";
import type { CheckStats, Stats } from "../notify/stats-reply.js";
import { auditRows } from "./audit-rows.js";
import type { Engine } from "./engine.js";

/** By check, the items that have a row with each outcome. */
type Outcomes = Map<string, Map<string, Set<string>>>;

/** How each check has fared on the items that were judged since then. It reads the audit log, which outlasts the cases. */
export async function statsOf(engine: Engine, subreddit: string, since: number): Promise<Stats> {
  const live = await engine.configs.get(subreddit);
  const automatic = (live?.config.options.modmail?.answers ?? []).filter(({ auto }) => auto).map(answerCheck);
  const running = live ? [...checkNames(live.config), ...automatic] : [];
  const outcomes: Outcomes = new Map(running.map((name) => [name, new Map()]));
  const judged = new Set<string>();
  for await (const { type, check, itemId, outcome } of auditRows(engine, { subreddit, since, eventful: true })) {
    if (check === undefined || itemId === undefined) continue;
    if (type === "verdict") judged.add(itemId);
    const ofCheck = outcomes.get(check) ?? new Map<string, Set<string>>();
    outcomes.set(check, ofCheck.set(outcome, (ofCheck.get(outcome) ?? new Set<string>()).add(itemId)));
  }

  const checks = [...outcomes].map(([name, ofCheck]): CheckStats => {
    const items = (wanted: string[]): number =>
      new Set(wanted.flatMap((outcome) => [...(ofCheck.get(outcome) ?? [])]).filter((id) => judged.has(id))).size;
    return {
      name,
      isRunning: running.includes(name),
      fired: items([...ofCheck.keys()]),
      acted: items(["done"]),
      isAnswer: automatic.includes(name),
      rehearsed: items(["dry run"]),
      overturned: items(["overturned", "undone"]),
      undone: items(["overturned", "undone"]) - items(["overturned"]),
    };
  });
  return {
    subreddit,
    since,
    checks: checks.filter(({ fired, isRunning }) => fired > 0 || isRunning).sort((a, b) => b.fired - a.fired),
  };
}
