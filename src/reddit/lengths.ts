import { Refusal } from "../model/errors.js";

/** The most characters that Reddit takes in each field. */
export const LONGEST = {
  body: 10_000,
  postBody: 40_000,
  title: 300,
  subject: 100,
  reason: 100,
  flairText: 64,
  flairCss: 100,
  modNote: 250,
  banNote: 300,
  banMessage: 5000,
  wikiReason: 256,
};

const LONGEST_BAN = 999;

/** For labels and reasons, where a shortened one is better than a failed action. */
export function cut(value: string | null | undefined, longest: number): string | undefined {
  if (!value || value.length <= longest) return value ?? undefined;
  return `${value.slice(0, longest - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** For what people will read as a whole, where a missing end could change the meaning. */
export function whole(value: string, longest: number, field: string): string {
  if (value.length <= longest) return value;
  throw new Refusal("TOO_LONG", `The ${field} has ${value.length} characters, and Reddit takes ${longest} at most`);
}

/** Reddit might read a duration that it does not understand as none, which is a permanent ban. */
export function banDays(days: number | undefined): number | undefined {
  if (days === undefined || (Number.isInteger(days) && days >= 1 && days <= LONGEST_BAN)) return days;
  throw new Refusal("BAD_NUMBER", `A ban lasts from 1 to ${LONGEST_BAN} whole days, not ${days}`);
}
