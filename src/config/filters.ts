import type { Static } from "typebox";
import { compileAuthorFilter, compileItemFilter } from "../rules/filters/index.js";
import { allOf } from "../rules/logic.js";
import type { Test } from "../rules/rule.js";
import type { Names } from "./names.js";
import { type Block, isBlock, type Place } from "./place.js";
import type { filterDefaultsShape } from "./shapes.js";
import type { Vetted } from "./vet/vet.js";
import { listed, quoted } from "./wording.js";

export type FilterDefaults = Static<typeof filterDefaultsShape>;
export type Filtered = Pick<Vetted<Pick<FilterDefaults, "authorIs" | "itemIs">>, "place" | "value">;
/** `isSound` is false for a criteria that stands in a filter with an error, and so must not be compiled. */
export type CriteriaNames = Names<{ place: Place; value: unknown; isSound: boolean }>;

type Lists = { include?: unknown[]; exclude?: unknown[] };

export const NO_MODERATORS: FilterDefaults = { authorIs: { exclude: [{ isMod: true }] } };

const COMPILERS = { itemIs: compileItemFilter, authorIs: compileAuthorFilter } as Record<
  "itemIs" | "authorIs",
  (value: unknown, site: Place) => Test
>;

export function compileFilters({ place, value }: Filtered, defaults: FilterDefaults = {}): Test[] {
  return (["itemIs", "authorIs"] as const).flatMap((key) => {
    const [own, fallback] = [value[key], defaults[key]];
    const tests = own ? [COMPILERS[key](own, place.at(key))] : [];
    if (!fallback || (own && defaults[`${key}Behavior`] === "replace")) return tests;
    // The problems of each half have been reported where that half is written.
    const merged = own ? merge(listsOf(own), listsOf(fallback), place.at(key)) : [fallback];
    return [allOf(merged.map((filter) => COMPILERS[key](filter, place.muted())))];
  });
}

/** Registers each `{name, criteria}` below a place. `vetted` is what is left of its value after vetting. */
export function collectCriteria(place: Place, vetted: unknown, names: CriteriaNames): void {
  const { value } = place;
  if (typeof value !== "object" || value === null) return;
  const part = (key: string): unknown => (vetted as Block | undefined)?.[key];
  if (isBlock(value) && typeof value.name === "string" && isBlock(value.criteria) && !("kind" in value)) {
    names.define(value.name, { place, value: part("criteria") ?? {}, isSound: vetted !== undefined });
  }
  for (const key of Object.keys(value)) {
    if (!/^(runs|checks|rules|actions)$/.test(key)) collectCriteria(place.at(key), part(key), names);
  }
}

/** A value with the named criteria that it refers to written out, and its keys in one order. */
export function withCriteria(value: unknown, place: Place, within: string[] = []): unknown {
  if (Array.isArray(value)) return value.map((entry) => withCriteria(entry, place, within));
  if (!isBlock(value)) {
    const isFollowed = typeof value === "string" && within.length < 3 && !within.includes(value);
    const named = isFollowed ? place.criteria(value) : undefined;
    return named ? withCriteria(named.value, place, [...within, String(value)]) : value;
  }
  const holdsCriteria = /^(authorIs|itemIs|include|exclude|criteria|filterOn|pre|post|window|\w+State)$/;
  return Object.fromEntries(
    Object.entries(value)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, part]) => [key, holdsCriteria.test(key) ? withCriteria(part, place, within) : part]),
  );
}

function listsOf(filter: unknown): Lists {
  return Array.isArray(filter) ? { include: filter } : (filter as Lists);
}

/** Gives the filters that must all be met. A default never cancels what the filter's own `exclude` keeps out. */
function merge(own: Lists, fallback: Lists, place: Place): Lists[] {
  const propertiesOf = (entry: unknown): string[] => {
    const criteria = typeof entry === "string" ? place.criteria(entry)?.value : ((entry as Block).criteria ?? entry);
    return Object.keys(criteria ?? {});
  };
  const untested = (list: keyof Lists): unknown[] => {
    const tested = new Set(own[list]?.flatMap(propertiesOf));
    return fallback[list]?.filter((entry) => !propertiesOf(entry).some((key) => tested.has(key))) ?? [];
  };
  if (!own.include?.length) {
    const halves = [own, { ...fallback, exclude: untested("exclude") }];
    return halves.filter(({ include, exclude }) => include?.length || exclude?.length);
  }

  const added = untested("include");
  if (added.length > 0) {
    const keys = listed([...new Set(added.flatMap(propertiesOf))].map(quoted), "and");
    place.warn(
      `"filterCriteriaDefaults" is added to this list as one more way to pass, so what fails these criteria can still get through. Test ${keys} in each entry here.`,
    );
  }
  return [{ include: [...own.include, ...added] }];
}
