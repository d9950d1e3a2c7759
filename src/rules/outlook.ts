import type { ItemKind } from "../model/item.js";
import type { Action, Check, Config, Rule, RuleSet } from "./compiled.js";
import { COST, type Test } from "./rule.js";

/** What a config as a whole says about which short cuts are safe, and which pay. */
interface Outlook {
  /** The rules whose numbers some text may quote. */
  quoted: Set<Test>;
  /** The kinds of item for which some check reads the history whatever else it finds. */
  readsHistory: Set<ItemKind>;
}

const outlooks = new WeakMap<Config, Outlook>();

export function outlookOf(config: Config): Outlook {
  const known = outlooks.get(config);
  if (known) return known;
  const checks = config.runs.flatMap((run) => run.checks);
  // The filter that passes moderators over stops hardly anyone.
  const unfiltered = checks.filter(({ filters }) => filters.every(({ cost }) => cost === COST.shared));
  const outlook = {
    quoted: new Set(checks.filter(quotesRules).flatMap(membersOf)),
    readsHistory: new Set(unfiltered.filter(readsHistory).flatMap(({ kinds }) => kinds)),
  };
  outlooks.set(config, outlook);
  return outlook;
}

export function quotesRules({ actions }: Check): boolean {
  return actions.some((action) => action.quotesRules);
}

/** Whether a check with these actions is there to spare items from the checks after it. */
export function isExemption(actions: Action[]): boolean {
  return actions.length === 0 || actions.some(({ kind }) => kind === "approve");
}

function membersOf({ rules }: RuleSet): Rule[] {
  return rules.flatMap((rule) => ("rules" in rule ? membersOf(rule) : [rule]));
}

function readsHistory(rule: Rule | RuleSet): boolean {
  if (!("rules" in rule)) return rule.cost === COST.history && !rule.filter;
  const { condition, rules } = rule;
  return condition === "OR" ? rules.some(readsHistory) : rules.length > 0 && rules.every(readsHistory);
}
