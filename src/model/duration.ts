import { type Static, Type } from "typebox";
import { DAY, HOUR, MINUTE } from "./clock.js";

/** Largest first. A month and a year have fixed lengths, so that a verdict never depends on the calendar. */
const UNIT_SECONDS = {
  year: 365 * DAY,
  month: 30 * DAY,
  week: 7 * DAY,
  day: DAY,
  hour: HOUR,
  minute: MINUTE,
  second: 1,
  millisecond: 0.001,
};

type Unit = keyof typeof UNIT_SECONDS;

const NUMBER = String.raw`\d{1,12}(?:\.\d{1,6})?`;
const anyCase = (word: string): string => `[${word.charAt(0).toUpperCase()}${word.charAt(0)}]${word.slice(1)}`;
const isoParts = (letters: string[]): string => letters.map((letter) => `(?:(${NUMBER})${letter})?`).join("");

const IN_WORDS = String.raw`(${NUMBER})\s*(${Object.keys(UNIT_SECONDS).map(anyCase).join("|")})s?`;
const ISO_8601 = String.raw`P(?=T?\d)${isoParts(["Y", "M", "W", "D"])}(?:T(?=\d)${isoParts(["H", "M", "S"])})?`;

/** The source of a pattern for `9 days` or `PT15M`, for schemas whose strings hold a duration. */
export const DURATION_PATTERN = `(?:${IN_WORDS}|${ISO_8601})`;

const DURATION_TEXT = new RegExp(String.raw`^\s*${DURATION_PATTERN}\s*$`);

const amount = (unit: string): Type.TOptional<Type.TNumber> =>
  Type.Optional(Type.Number({ minimum: 0, description: `A number of ${unit}, added to the other parts.` }));

export const durationParts = {
  years: amount("years, each of 365 days"),
  months: amount("months, each of 30 days"),
  weeks: amount("weeks"),
  days: amount("days"),
  hours: amount("hours"),
  minutes: amount("minutes"),
  seconds: amount("seconds"),
};

export const durationText = Type.String({
  pattern: DURATION_TEXT.source,
  title: 'a length of time, such as "30 days" or "PT15M"',
});

export const durationSchema = Type.Union(
  [durationText, Type.Object(durationParts, { additionalProperties: false, minProperties: 1 })],
  { description: "A length of time: `9 days`, ISO 8601 such as `PT15M`, or parts such as `{ days: 1, hours: 12 }`." },
);

export type Duration = Static<typeof durationSchema>;

/** Throws for a text that `durationSchema` would refuse. */
export function toSeconds(value: Duration): number {
  const units = Object.entries(UNIT_SECONDS);
  if (typeof value !== "string") {
    const parts: Record<string, number | undefined> = value;
    return units.reduce((sum, [unit, seconds]) => sum + (parts[`${unit}s`] ?? 0) * seconds, 0);
  }
  const match = DURATION_TEXT.exec(value);
  if (!match) throw new RangeError(`"${value}" is not a length of time`);
  const [, count, unit, ...iso] = match;
  if (unit) return Number(count) * UNIT_SECONDS[unit.toLowerCase() as Unit];
  return units.reduce((sum, [, seconds], index) => sum + Number(iso[index] ?? 0) * seconds, 0);
}

/** In the largest unit that fits, rounded down: "3 days", "14 months". Weeks are left out, as people count in days. */
export function describeSeconds(seconds: number): string {
  const exact = (unit: Unit): boolean => seconds % UNIT_SECONDS[unit] === 0;
  const fits = (unit: Unit): boolean => {
    const count = seconds / UNIT_SECONDS[unit];
    if (unit === "month") return count > 3;
    return count >= 2 || (count >= 1 && exact(unit) && unit !== "day");
  };
  const unit = (["year", "month", "day", "hour", "minute"] as const).find(fits) ?? "second";
  const count = Math.max(0, Math.floor(seconds / UNIT_SECONDS[unit]));
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}
