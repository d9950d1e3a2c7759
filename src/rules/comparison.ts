import Type from "typebox";
import { DURATION_PATTERN, toSeconds } from "../model/duration.js";
import type { Site } from "./rule.js";

type Operator = "<" | "<=" | ">" | ">=";

export interface Comparison {
  operator: Operator;
  value: number;
  percent: boolean;
  /** What follows the number, such as `as OP`. */
  rest: string;
  /** "over 30%". */
  words: string;
}

/** A count, out of the total that a percentage is of. */
export interface Share {
  count: number;
  total: number;
}

const OPERATOR_WORDS = { "<": "under", "<=": "at most", ">": "over", ">=": "at least" };
const OPPOSITE_WORDS = { "<": "not under", "<=": "over", ">": "not over", ">=": "under" };

/** The source of a pattern for an operator, a number and perhaps a percent sign. */
export const COMPARISON_PATTERN = String.raw`^\s*(>=|<=|>|<)\s*(-?\d+(?:\.\d+)?)\s*(%?)`;
const COMPARISON = new RegExp(`${COMPARISON_PATTERN}(.*)$`, "s");
const AGE = new RegExp(String.raw`^\s*(>=|<=|>|<)\s*(${DURATION_PATTERN})\s*$`);

export function comparisonSchema(description: string, more: { default?: string } = {}): Type.TString {
  return Type.String({
    pattern: COMPARISON.source,
    title: 'a comparison, such as "> 5" or "<= 30%"',
    description,
    ...more,
  });
}

export function ageSchema(description: string): Type.TString {
  return Type.String({
    pattern: AGE.source,
    title: 'a comparison with a length of time, such as "< 30 days"',
    description,
  });
}

/** Throws for a text that `comparisonSchema` would refuse. */
export function parseComparison(text: string, site?: Site): Comparison {
  const [, sign, number = "", percent = "", rest = ""] = COMPARISON.exec(text) ?? [];
  if (!sign) throw new RangeError(`"${text}" is not a comparison`);
  if (!percent && /^(?:[,_]?\d|[km]\b)/i.test(rest)) {
    site?.warn(`"${text}" is read as "${sign} ${number}". Write the number in plain digits, such as 1000.`);
  }
  if (!percent && /^per ?cent/i.test(rest)) {
    site?.warn(`"${text}" is read as the count "${sign} ${number}". For a share, write "${sign} ${number}%".`);
  }
  const operator = sign as Operator;
  const words = `${OPERATOR_WORDS[operator]} ${number}${percent}`;
  return { operator, value: Number(number), percent: percent !== "", rest: rest.trim(), words };
}

/** For a number that is no share of anything. */
export function parsePlainComparison(text: string, site: Site): Comparison {
  const comparison = parseComparison(text, site);
  if (comparison.percent) site.error(`"${text}" cannot be a percentage here. Compare with a plain number.`);
  return comparison;
}

/** Its value is in seconds. */
export function parseAge(text: string): Comparison {
  const [, sign, duration = ""] = AGE.exec(text) ?? [];
  const operator = sign as Operator;
  const words = `${OPERATOR_WORDS[operator]} ${duration}`;
  return { operator, value: toSeconds(duration), percent: false, rest: "", words };
}

/** `total` is what a percentage is of. Nothing is rounded, and a share of nothing meets no comparison. */
export function holds({ operator, value, percent }: Comparison, count: number, total = 0): boolean {
  if (percent && total === 0) return false;
  const found = percent ? (count * 100) / total : count;
  if (operator === "<") return found < value;
  if (operator === "<=") return found <= value;
  return operator === ">" ? found > value : found >= value;
}

/** Whether the result stays the same, whatever up to `room` further items turn out to be. */
export function isCertain(comparison: Comparison, { count, total }: Share, room: number): boolean {
  const more = Math.min(room, 1e9);
  const now = holds(comparison, count, total);
  return now === holds(comparison, count, total + more) && now === holds(comparison, count + more, total + more);
}

/** How a number stands to the comparison: "under 30%" or "not under 30%". */
export function standing({ operator, words }: Comparison, met: boolean): string {
  return met ? words : words.replace(OPERATOR_WORDS[operator], OPPOSITE_WORDS[operator]);
}

/** For showing only. */
export function percentOf(count: number, total: number): number {
  return total === 0 ? 0 : Math.round((count * 1000) / total) / 10;
}

/** Compares, and adds the result to a statement of fact: "4 of 20 items are comments (20%), under 30%". */
export function weigh(
  comparison: Comparison,
  fact: string,
  count: number,
  total = 0,
): { met: boolean; because: string } {
  const met = holds(comparison, count, total);
  if (comparison.percent && total === 0) return { met, because: `${fact}, so there is no share to compare` };
  const share = comparison.percent ? ` (${percentOf(count, total)}%)` : "";
  return { met, because: `${fact}${share}, ${standing(comparison, met)}` };
}
