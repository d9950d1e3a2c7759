import type { Static, TObject } from "typebox";
import { type Block, isBlock, type Place } from "../place.js";
import { closest, quoted } from "../wording.js";
import { explain, LIST_ADVICE, mismatch, missingKey, subjectOf } from "./explain.js";
import { alternatives, brokenKeywords, type Schema, takesTypeOf } from "./keywords.js";
import { isInFilter, refuseUnknown } from "./unknown-keys.js";

/** A block as far as it fits its schema. */
export interface Vetted<Value> {
  place: Place;
  /** Without the keys that are unknown or wrong. */
  value: Partial<Value>;
  /** Whether nothing had to be left out for an error. */
  isWhole: boolean;
}

const WRONG = Symbol("wrong");

/** Reports every way in which a block departs from its schema. `what` names the block: "check", "regex rule". */
export function vet<Shape extends TObject>(shape: Shape, place: Place, what: string): Vetted<Static<Shape>> {
  if (isBlock(place.value)) return { place, ...fitBlock(shape as Schema, place, what) } as Vetted<Static<Shape>>;
  place.error(mismatch(shape as Schema, place));
  return { place, value: {}, isWhole: false };
}

function fit(schema: Schema, place: Place): unknown {
  const { value } = place;
  if (schema.deprecated)
    place.key.note(`${quoted(place.path.at(-1) ?? "")} has no effect in Modhelm. It can be deleted.`);
  if (schema.anyOf) return fitUnion(schema, place);
  if (schema.type === "object" && isBlock(value)) {
    const block = fitBlock(schema, place, isInFilter(place) ? "filter" : "block");
    return block.isWhole ? block.value : WRONG;
  }
  const [broken] = brokenKeywords(schema, value);
  if (broken) place.error(explain(schema, place, broken));
  const { items } = schema;
  if (!items || !Array.isArray(value)) return broken ? WRONG : value;
  const entries = place.entries.map((entry) => fit(items, entry));
  return broken || entries.includes(WRONG) ? WRONG : entries;
}

/** Speaks only of the alternative that the author most likely meant. */
function fitUnion(schema: Schema, place: Place): unknown {
  const { value } = place;
  const candidates = alternatives(schema).filter((option) => takesTypeOf(option, value));
  if (typeof value !== "object" || value === null) {
    const faults = candidates.map((option) => brokenKeywords(option, value)[0]);
    if (faults.includes(undefined)) return value;
    const [fault] = faults;
    place.error(fault ? explain(schema, place, fault) : mismatch(schema, place));
    return WRONG;
  }
  const [best] =
    candidates.length < 2
      ? candidates
      : candidates
          .map((option) => ({ option, distance: distanceTo(option, place) }))
          .sort((a, b) => a.distance - b.distance)
          .map(({ option }) => option);
  if (best && !isLoneEntry(schema, best, place)) return fit(best, place);
  place.error(best ? `${subjectOf(place)} needs a list here. ${LIST_ADVICE}` : mismatch(schema, place));
  return WRONG;
}

/** Whether a block is really one entry of a list, written without its dash. */
function isLoneEntry(union: Schema, asBlock: Schema, place: Place): boolean {
  const entry = alternatives(union).find(({ items }) => items)?.items;
  if (!entry || !isBlock(place.value)) return false;
  const keys = Object.keys(place.value);
  const takesAll = ({ properties = {} }: Schema): boolean => keys.every((key) => Object.hasOwn(properties, key));
  return !takesAll(asBlock) && alternatives(entry).some(takesAll);
}

/** Zero for a perfect fit. A key that the alternative does not have weighs more than a wrong value. */
function distanceTo(option: Schema, place: Place): number {
  let problems = 0;
  fit(
    option,
    place.muted((severity) => (problems += severity === "note" ? 0 : 1)),
  );
  const known = Object.keys(option.properties ?? {});
  const keys = problems > 0 && isBlock(place.value) ? Object.keys(place.value) : [];
  return problems + 10 * keys.filter((key) => !closest(key, known)).length;
}

function fitBlock(schema: Schema, place: Place, what: string): { value: Block; isWhole: boolean } {
  const { properties = {}, patternProperties = {} } = schema;
  const known = Object.keys(properties);
  const kept: [string, unknown][] = [];
  const misspelt = new Set<string | undefined>();
  let isWhole = true;

  for (const key of Object.keys(place.value as Block)) {
    const part = known.includes(key) ? properties[key] : Object.values(patternProperties)[0];
    if (part) {
      const value = fit(part, place.at(key));
      if (value === WRONG) isWhole = false;
      else kept.push([key, value]);
    } else if (refuseUnknown(key, schema, place, what)) {
      misspelt.add(closest(key, known));
      isWhole = false;
    }
  }
  for (const broken of brokenKeywords(schema, place.value)) {
    const missing = broken.params.missingProperty as string | undefined;
    if (missing === undefined) place.error(explain(schema, place, broken));
    else if (!misspelt.has(missing)) place.error(missingKey(missing, properties[missing], what));
    isWhole = false;
  }
  return { value: Object.fromEntries(kept), isWhole };
}
