import type { SubredditOptions } from "../model/config.js";
import type { ItemKind } from "../model/item.js";
import type { PlannedAction, RuleResult } from "../model/verdict.js";
import type { Context, Finding, Test } from "./rule.js";

/** The one form that the judge runs. Both dialects and `.rule` files become this. */
export interface Config {
  runs: Run[];
  /** Tried in order when no check of `runs` has triggered. The first to trigger is the last. */
  fallback: Check[];
  options: SubredditOptions;
}

export interface Run {
  name: string;
  /** The run is passed over unless all are met. */
  filters: Test[];
  checks: Check[];
}

/** Where judging goes after a check. A target counts into `runs`, and into that run's checks. */
export type Flow = "next" | "nextRun" | "stop" | { run: number; check: number };

export interface Check {
  name: string;
  /** Changes whenever what the check does changes. */
  fingerprint: string;
  /** The kinds of item that it is tried on: none, if it is disabled. */
  kinds: ItemKind[];
  /** It does not trigger unless all are met. */
  filters: Test[];
  condition: "AND" | "OR";
  /** With none, it triggers. */
  rules: (Rule | RuleSet)[];
  /** Runs every rule, also once the result is known. */
  evaluateAll: boolean;
  onUnknown: "skip" | "report";
  /** Keeps the report that `onUnknown` asks for from being sent. */
  dryRun?: boolean;
  actions: Action[];
  postTrigger: Flow;
  postFail: Flow;
}

/** One object stands for all the uses of a named rule, and runs once for an item. */
export interface Rule extends Test {
  name: string;
  kind: string;
  /** Unless all are met, the rule does not run and has the outcome `otherwise`. */
  filter?: { tests: Test[]; otherwise: "skipped" | "clear" };
}

export interface RuleSet {
  name: string;
  condition: "AND" | "OR";
  rules: (Rule | RuleSet)[];
}

/** What a rule or a set gave for one item. */
export interface Evaluated extends RuleResult {
  data?: Finding["data"];
  rules?: Evaluated[];
}

/** What an action's texts may speak of. */
export interface Scene extends Context {
  check: string;
  /** The rules of this check that ran. */
  rules: Evaluated[];
  /** The actions that are planned before this one, those of earlier checks included. */
  planned: PlannedAction[];
}

export interface Action {
  kind: string;
  name?: string;
  dryRun: boolean;
  /** It is left out unless all are met. */
  filters: Test[];
  /** Its texts depend on which rules triggered and on what they counted, so the judge takes no short cut there. */
  quotesRules?: boolean;
  /** The options that its kind declares, with their defaults and with every text filled in. */
  options(scene: Scene): PlannedAction["options"] | Promise<PlannedAction["options"]>;
}
