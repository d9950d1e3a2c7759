import { isBlock, type Place } from "../place.js";
import type { Outline } from "../runs.js";

interface Change {
  key: string;
  /** What ContextMod did with it. */
  before: string;
  applies?: (value: unknown, around: Record<string, unknown>, place: Place) => boolean;
}

const isOver = (least: number) => (value: unknown) => Number(value) > least;
/** Attribution has its lists in each criteria, and those are the only criteria with lists. */
const narrowsHistory: Change["applies"] = (value, { kind }, { path }) =>
  Array.isArray(value) && value.length > 0 && (kind === "repeatActivity" || path.at(-2) === "criteria");

const CHANGES: Change[] = [
  { key: "gapAllowance", before: "never bridged a gap", applies: isOver(0) },
  { key: "minWordCount", before: "counted characters and not words", applies: isOver(1) },
  { key: "domains", before: "needed an exact match", applies: (_, { kind }) => kind === undefined },
  { key: "linkKarma", before: "never matched it" },
  { key: "commentKarma", before: "never matched it" },
  { key: "verified", before: "did not test it" },
  { key: "distinguished", before: "never matched it" },
  { key: "regexFlags", before: "0.6 ignored it" },
  { key: "postCheckBehaviorDefaults", before: "ignored it" },
  { key: "include", before: "0.13 ignored it on this rule", applies: narrowsHistory },
  { key: "exclude", before: "0.13 ignored it on this rule", applies: narrowsHistory },
  {
    key: "lookAt",
    before: "0.13 ignored it beside such a window",
    applies: (_, { kind, window }) => kind === "repeatActivity" && isBlock(window),
  },
];

const OWN_KEYS = ["enabled", "limits", "modmail", "historyFreshFor", "$schema", "evaluateAll", "onUnknown"];

/** Warns once of each option that ContextMod ignored. In a config with Modhelm's own keys, this is only a note. */
export function warnOfContextModChanges({ top, runs, parts }: Outline): void {
  const checks = runs.flatMap((run) => run.checks);
  const members = checks.flatMap((check) => [...parts.ruleDrafts(check.rules), ...parts.actionDrafts(check)]);
  const isNative = [top, ...checks].some(({ value }) => OWN_KEYS.some((key) => key in value));
  const pending = new Set(CHANGES);

  function visit(value: unknown, place: Place): void {
    if (typeof value !== "object" || value === null) return;
    for (const change of isBlock(value) ? pending : []) {
      const around = value as Record<string, unknown>;
      const { key, before, applies } = change;
      if (around[key] === undefined || applies?.(around[key], around, place) === false) continue;
      pending.delete(change);
      const message = `"${key}" takes effect as documented, where ContextMod ${before}. If this config comes from there, try it in a dry run first.`;
      place.at(key).key[isNative ? "note" : "warn"](message);
    }
    for (const [key, part] of Object.entries(value)) {
      if (!/^(runs|checks|rules|actions)$/.test(key)) visit(part, place.at(key));
    }
  }
  for (const { value, place } of new Set([top, ...runs, ...checks, ...members])) visit(value, place);
}
