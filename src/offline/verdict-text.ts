import type { Item } from "../model/item.js";
import { counted, cut, oneLine } from "../model/text.js";
import type { CheckResult, Outcome, PlannedAction, RuleResult, Verdict } from "../model/verdict.js";
import { quotedText } from "../model/verdict.js";

const WORDS: Record<Outcome, string> = {
  triggered: "triggered",
  clear: "not triggered",
  skipped: "skipped",
  unknown: "undecided",
};

/** An item, each check that was tried with its reasons, and what would be done. */
export function verdictText(item: Item, { passedOver, checks, actions, warnings }: Verdict): string {
  const what = item.kind === "comment" ? "comment" : "post";
  const excerpt = cut(oneLine(item.kind === "comment" ? item.body : item.title), 70);
  const lines = [
    ...(checks.length > 0 ? [] : [passedOver ? `Not judged, because ${passedOver}.` : `No check is for ${what}s.`]),
    ...checks.flatMap(resultLines),
    ...actions.map(actionLine),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  const heading = `${item.id}  ${what} by ${item.author ? `u/${item.author}` : "a deleted account"}: "${excerpt}"`;
  // Text from Reddit must not steer the terminal.
  return [heading, ...lines.map(indented)].map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n");
}

/** "3 items judged: 1 triggered a check, 0 undecided. Nothing was sent to Reddit." and a tally of the actions. */
export function summaryText(verdicts: Verdict[]): string {
  const having = (outcome: Outcome): number =>
    verdicts.filter(({ checks }) => checks.some((check) => check.outcome === outcome)).length;
  const tally = new Map<string, number>();
  for (const { kind } of verdicts.flatMap(({ actions }) => actions)) tally.set(kind, (tally.get(kind) ?? 0) + 1);
  const actions = [...tally].map(([kind, times]) => `${kind} ${times}`).join(", ") || "none";
  const undecided = having("unknown") > 0 ? `, ${having("unknown")} undecided` : "";
  return `${counted(verdicts.length, "item")}: ${having("triggered")} triggered a check${undecided}. Actions: ${actions}. Nothing was sent to Reddit.`;
}

function resultLines({ name, outcome, because, rules = [] }: CheckResult | RuleResult): string[] {
  return [`${name}: ${WORDS[outcome]}${because ? ` (${because})` : ""}`, ...rules.flatMap(resultLines).map(indented)];
}

function actionLine({ kind, dryRun, options }: PlannedAction): string {
  const text = [options.content, options.message, options.text].find((each) => typeof each === "string" && each);
  const shown = typeof text === "string" ? quotedText(text, options) : "";
  return `→ ${kind}${dryRun ? " (dry run)" : ""}${shown && `: "${cut(oneLine(shown), 200)}"`}`;
}

function indented(line: string): string {
  return `  ${line}`;
}
