import type { CheckResult, RuleResult } from "../model/verdict.js";

/** The plain words for why a check ended as it did: one line for each rule that shares its outcome. */
export function reasonsOf(check: CheckResult): string[] {
  const leaves = (rule: RuleResult): RuleResult[] =>
    rule.outcome !== check.outcome ? [] : (rule.rules?.flatMap(leaves) ?? [rule]);
  const lines = check.rules.flatMap(leaves).map(({ name, kind, because }) => {
    if (!because) return name;
    return name === kind ? because : `${name}: ${because}`;
  });
  return check.because ? [check.because, ...lines] : lines;
}
