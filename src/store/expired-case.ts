import type { Case, Step } from "../model/case.js";
import { withoutSlug } from "../model/item.js";
import type { RuleResult } from "../model/verdict.js";

/** What is left of a case once names and text have expired: ids, verdicts and who did what. */
export function expiredCase(record: Case): Case {
  const { subject } = record;
  return {
    ...record,
    subject: { ...subject, author: null, title: null, excerpt: null, url: withoutSlug(subject.url) },
    checks: record.checks.map(({ name, outcome, rules }) => ({ name, outcome, rules: rules.map(expiredRule) })),
    steps: record.steps.map(expiredStep),
    trouble: undefined,
    erased: "expired",
  };
}

function expiredRule(rule: RuleResult): RuleResult {
  return { ...rule, because: "", rules: rule.rules?.map(expiredRule) };
}

/** It names what stays, so that a field added to `Step` later expires unless someone decides otherwise. */
function expiredStep({ kind, name, check, dryRun, status, outranked, targets, made, undone, overturned }: Step): Step {
  const kept = { kind, name, check, dryRun, status, outranked, targets, undone, overturned };
  return { ...kept, options: {}, made: made && { ...made, permalink: withoutSlug(made.permalink) } };
}
