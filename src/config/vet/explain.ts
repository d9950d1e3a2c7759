import type { ErrorObject } from "ajv";
import type { Place } from "../place.js";
import { closest, listed, quoted } from "../wording.js";
import { alternatives, jsonType, type Schema } from "./keywords.js";

const TYPE_NAMES: Record<string, string> = {
  array: "a list",
  boolean: "true or false",
  integer: "a whole number",
  number: "a number",
  object: "a block of keys",
  string: "a text",
};

export const LIST_ADVICE = `Start each entry with "- ", or put the list in [ ].`;

const BOUNDS: Record<string, string> = { ">=": "at least", "<=": "at most", ">": "more than", "<": "less than" };

/** `"window"`, or `An entry of "rules"`. */
export function subjectOf({ path }: Place): string {
  const key = path.findLast((each) => !/^\d+$/.test(each));
  if (key === undefined) return path.length === 0 ? "This page" : "This entry";
  return key === path.at(-1) ? quoted(key) : `An entry of ${quoted(key)}`;
}

/** Says what is wrong in a moderator's words. Ajv's own message is never used. */
export function explain(schema: Schema, place: Place, { keyword, params }: ErrorObject): string {
  const subject = subjectOf(place);
  const limit = Number(params.limit);
  if (/^(exclusiveM|m)(in|ax)imum$/.test(keyword)) {
    return `${subject} must be ${BOUNDS[String(params.comparison)]} ${limit}, not ${shown(place.value)}.`;
  }
  if (keyword.startsWith("min"))
    return `${subject} ${limit === 1 ? "is empty" : `needs a length of ${limit} or more`}.`;
  if (keyword.startsWith("max")) return `${subject} is too long: the limit is ${limit}.`;
  if (keyword === "uniqueItems") return `${subject} holds the same entry twice.`;
  return mismatch(schema, place);
}

export function mismatch(schema: Schema, place: Place): string {
  const { value } = place;
  const wanted = listed([...new Set(alternatives(schema).flatMap(describe))]);
  if (value === null) return `${subjectOf(place)} has no value. Give it ${wanted}, or delete it.`;
  return `${subjectOf(place)} must be ${wanted}, not ${shown(value)}. ${advice(alternatives(schema), value)}`;
}

export function missingKey(key: string, schema: Schema | undefined, what: string): string {
  const wanted = listed([...new Set(alternatives(schema ?? {}).flatMap(describe))]);
  return `This ${what} needs ${quoted(key)}${wanted && `: ${wanted}`}.`;
}

function describe(schema: Schema): string[] {
  if (schema.title) return [schema.title.replace(/, (such as .*)/, " ($1)")];
  const values = choices(schema);
  if (values.length > 0) return values.map((value) => JSON.stringify(value));
  return [schema.type ?? []].flat().flatMap((type) => TYPE_NAMES[type] ?? []);
}

function choices(schema: Schema): unknown[] {
  return schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
}

function shown(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  return typeof value === "number" || typeof value === "boolean" ? String(value) : (TYPE_NAMES[jsonType(value)] ?? "");
}

function advice(options: Schema[], value: unknown): string {
  const takes = (type: string): boolean => options.some((option) => option.type === type);
  if (typeof value === "string") {
    if (/[“”‘’„]/.test(value)) return "Its curly quotes count as part of the text: retype them as straight ones.";
    const words = options.flatMap(choices).filter((choice) => typeof choice === "string");
    const meant = value === "post" && words.includes("submission") ? "submission" : closest(value, words);
    if (meant) return `Did you mean ${quoted(meant)}?`;
    const isNumber = /^-?\d+(\.\d+)?$/.test(value) && (takes("number") || takes("integer"));
    if (isNumber || (takes("boolean") && /^(true|false)$/.test(value))) return "Take the quotes away.";
  }
  if (options.every(({ type }) => type === "array" || type === "null")) {
    return LIST_ADVICE;
  }
  const takesAnyText = options.some((option) => option.type === "string" && !option.pattern && !choices(option).length);
  return takesAnyText && (typeof value !== "object" || options.length === 1) ? "Put it in quotes." : "";
}
