export type Json = string | number | boolean | null | Json[] | { [key: string]: Json | undefined };

export type PollListing = "newSub" | "newComm" | "unmoderated" | "modqueue";

/** How an item came to be judged. `user` means that a person asked. */
export type Source = `poll:${PollListing}` | "dispatch" | `dispatch:${string}` | "user";

export type Outcome = "triggered" | "clear" | "skipped" | "unknown";

export interface RuleResult {
  name: string;
  /** A rule kind, or `set`. */
  kind: string;
  outcome: Outcome;
  /** Plain text in a moderator's words, with the numbers: "4 of 20 items are comments, under 30%". It may quote the item. */
  because: string;
  /** A set's members. */
  rules?: RuleResult[];
}

export interface CheckResult {
  name: string;
  outcome: Outcome;
  /** Set where a filter, and not the rules, settled it, and for a check that has no rules. */
  because?: string;
  /** The rules that ran. */
  rules: RuleResult[];
}

/** An action with its templates filled in. */
export interface PlannedAction {
  kind: string;
  name?: string;
  /** The name of the check that asks for it. */
  check: string;
  /** Whether a `dryRun` key keeps it from being sent. */
  dryRun: boolean;
  /** The options that its kind declares, with their defaults. */
  options: { [key: string]: Json | undefined };
}

export interface Verdict {
  /** Why no check was tried, such as "it is deleted". */
  passedOver?: string;
  /** Every check that was tried, in order. */
  checks: CheckResult[];
  /** In the order in which they are written. */
  actions: PlannedAction[];
  /** What the team should hear of whatever the outcome, such as a pattern that ran out of time. */
  warnings: string[];
}

export function triggeredChecks(verdict: Pick<Verdict, "checks">): string[] {
  return verdict.checks.filter((check) => check.outcome === "triggered").map((check) => check.name);
}

/**
 * A template may name the `id` or `permalink` of what an earlier action makes, which is not known while judging.
 * This mark stands in its place until that action has run. `index` counts into the verdict's actions.
 */
export function laterValue(index: number, field: "id" | "permalink"): string {
  return `\uE000${index}.${field}\uE001`;
}

/** One of an action's texts as a report quotes it: without the footer, and with `[id]` for what is not known yet. */
export function quotedText(text: string, { footer }: PlannedAction["options"]): string {
  return fillLaterValues(typeof footer === "string" ? text.replace(footer, "") : text, (_, field) => `[${field}]`);
}

export function fillLaterValues(text: string, lookUp: (index: number, field: string) => string): string {
  return text.replace(/\uE000(\d+)\.(id|permalink)\uE001/g, (_, index: string, field: string) =>
    lookUp(Number(index), field),
  );
}
