import type { Case, Step } from "../model/case.js";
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
function expiredStep({ kind, name, check, dryRun, status, outranked, targets, made, undone }: Step): Step {
  const kept = { kind, name, check, dryRun, status, outranked, targets, undone };
  return { ...kept, options: {}, made: made && { ...made, permalink: withoutSlug(made.permalink) } };
}

/** Reddit spells a post's title out in its links, and takes any word in that place. */
function withoutSlug(link: string): string {
  return link.replace(/(\/(?:r|u|user)\/[^/]+\/comments\/\w+\/)[^/?#]+/, "$1_");
}
