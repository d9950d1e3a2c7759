import type { Dayjs } from "dayjs";
import Type from "typebox";
import { inUtc } from "../../model/calendar.js";
import { listOf } from "../options.js";
import { COST } from "../rule.js";
import { property } from "./filter.js";

const WEEKDAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const MONTHS = ["", "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** Second, minute, hour, day, month and weekday. Sunday is 0 or 7. */
const FIELDS: { low: number; high: number; names?: string[] }[] = [
  { low: 0, high: 59 },
  { low: 0, high: 59 },
  { low: 0, high: 23 },
  { low: 1, high: 31 },
  { low: 1, high: 12, names: MONTHS },
  { low: 0, high: 7, names: WEEKDAYS },
];

const entry = Type.Union([Type.String(), Type.Integer({ minimum: 0, maximum: 7 })]);
const schema = Type.Union([...entry.anyOf, Type.Array(entry)], {
  description: "Weekday names or cron expressions, any of which must match the time of creation, in UTC.",
});

export const createdOn = property(schema, (value, site) => {
  const schedules = listOf(value).flatMap((each) => {
    const schedule = parseSchedule(String(each));
    if (!schedule) site.error(`"${each}" is neither a weekday nor a cron expression such as "* 9-17 * * mon-fri".`);
    return schedule ?? [];
  });
  return {
    cost: COST.free,
    evaluate({ item }) {
      const date = inUtc(item.createdAt);
      return { met: schedules.some((matches) => matches(date)), because: `it was made on ${date.toString()}` };
    },
  };
});

function parseSchedule(text: string): ((date: Dayjs) => boolean) | null {
  const written = text.trim().toLowerCase().split(/\s+/);
  if (![1, 5, 6].includes(written.length)) return null;
  const parts = [...Array<string>(FIELDS.length - written.length).fill("*"), ...written];
  const sets = FIELDS.map((field, index) => valuesOf(parts[index] ?? "", field));
  if (sets.includes(null)) return null;
  const has = (field: number, value: number): boolean => sets[field]?.has(value) === true;
  // As in cron: where both the day and the weekday are restricted, either is enough.
  const eitherDay = !parts[3]?.startsWith("*") && !parts[5]?.startsWith("*");
  return (date) => {
    const onDay = has(3, date.date());
    const onWeekday = has(5, date.day()) || has(5, date.day() || 7);
    const atTime = has(0, date.second()) && has(1, date.minute()) && has(2, date.hour());
    return atTime && has(4, date.month() + 1) && (eitherDay ? onDay || onWeekday : onDay && onWeekday);
  };
}

function valuesOf(text: string, { low, high, names = [] }: (typeof FIELDS)[number]): Set<number> | null {
  const numberOf = (word: string): number =>
    /^\d+$/.test(word) ? Number(word) : names.findIndex((name) => word.length >= 3 && name.startsWith(word));
  const values = new Set<number>();
  for (const range of text.split(",")) {
    const [whole, from, to, step] = /^(?:\*|(\w+)(?:-(\w+))?)(?:\/([1-9]\d*))?$/.exec(range) ?? [];
    const first = from ? numberOf(from) : low;
    const end = to ? numberOf(to) : from && !step ? first : high;
    const last = names === WEEKDAYS && end === 0 && first > 0 ? 7 : end;
    if (!whole || first < low || last > high || first > last) return null;
    for (let value = first; value <= last; value += Number(step ?? 1)) values.add(value);
  }
  return values;
}
