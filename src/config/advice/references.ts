import type { Outline } from "../runs.js";

/** By default recentActivity sees only a link's other posts, so "too little activity" is true of nearly every link. */
export function warnOfReferences({ runs, parts }: Outline): void {
  const checks = runs.flatMap((run) => run.checks).filter(({ value }) => value.kind === "submission");
  for (const { kind, value, place } of checks.flatMap((check) => parts.ruleDrafts(check.rules))) {
    if (kind?.kind !== "recentActivity" || value.useSubmissionAsReference !== undefined) continue;
    for (const threshold of place.at("thresholds").entries.map((entry) => entry.at("threshold"))) {
      if (typeof threshold.value !== "string" || !/^\s*<[^%]*$/.test(threshold.value)) continue;
      threshold.warn(
        `On a link or image post this counts only other posts of the same link, so it is nearly always met. To count all activity, give the rule "useSubmissionAsReference: false".`,
      );
    }
  }
}
