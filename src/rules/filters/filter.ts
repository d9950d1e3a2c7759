import Type from "typebox";
import { allOf, anyOf, type Condition, not } from "../logic.js";
import { CLOSED, IGNORED_EXCLUDE } from "../options.js";
import type { Site, Test } from "../rule.js";

/** One key of a criteria: how it is written, and what it tests. */
export interface Property<Schema extends Type.TSchema = Type.TSchema> {
  schema: Schema;
  compile(value: Type.Static<Schema>, site: Site): Test;
}

export type Properties = Readonly<Record<string, Property>>;

export interface FilterLists<Entry = unknown> {
  include?: Entry[];
  exclude?: Entry[];
  excludeCondition?: Condition;
}

export function property<Schema extends Type.TSchema>(schema: Schema, compile: Property<Schema>["compile"]): Property {
  return { schema, compile };
}

export function criteriaSchemaOf(properties: Properties, options: Type.TObjectOptions): Type.TObject {
  const schemas = Object.entries(properties).map(([key, { schema }]) => [key, Type.Optional(schema)] as const);
  return Type.Object(Object.fromEntries(schemas), { ...CLOSED, ...options });
}

export function listSchemasOf(criteria: Type.TObject): Record<keyof FilterLists, Type.TOptional<Type.TSchema>> {
  const entry = entrySchemaOf(criteria);
  return {
    include: Type.Optional(Type.Array(entry, { description: "Passes if any one of these criteria matches." })),
    exclude: Type.Optional(
      Type.Array(entry, { description: "Criteria that must not match. Ignored if `include` has any." }),
    ),
    excludeCondition: Type.Optional(
      Type.Enum(["AND", "OR"], {
        description:
          "`AND`: no `exclude` criteria may match (the default with `runs`). `OR`: one that does not match is enough (the default with `checks`).",
      }),
    ),
  };
}

export function filterSchemaOf(criteria: Type.TObject, description: string): Type.TUnsafe<unknown> {
  const forms = [Type.Array(entrySchemaOf(criteria)), Type.Object(listSchemasOf(criteria), CLOSED)];
  return Type.Unsafe<unknown>(Type.Union(forms, { description }));
}

function entrySchemaOf(criteria: Type.TObject): Type.TSchema {
  const name = Type.Optional(Type.String({ description: "Lets other filters use this criteria by name." }));
  return Type.Union([criteria, Type.Object({ name, criteria }, CLOSED), Type.String({ title: "a criteria's name" })]);
}

/** `value` fits the schema that `filterSchemaOf` gives for the same properties. */
export function compileFilter(properties: Properties, value: unknown, site: Site): Test {
  if (Array.isArray(value)) return value.length > 0 ? anyOf(matchers(properties, value, site, allOf)) : allOf([]);

  const isToday = site.dialect === "runs";
  const { include = [], exclude = [], excludeCondition: written } = value as FilterLists;
  const excludeCondition = written ?? (isToday ? "AND" : "OR");
  if (include.length > 0 && exclude.length > 0) site.at("exclude").warn(IGNORED_EXCLUDE);
  else if (exclude.length > 1 && !written && !isToday) {
    site
      .at("exclude")
      .warn(
        'With "checks", this keeps out only what matches all of these entries. To keep out what matches any one, add "excludeCondition: AND" beside it.',
      );
  }
  const excluded = matchers(properties, exclude, site.at("exclude"), isToday ? anyOf : allOf).map(not);
  if (include.length > 0) return anyOf(matchers(properties, include, site.at("include"), allOf));
  return excludeCondition === "OR" && excluded.length > 0 ? anyOf(excluded) : allOf(excluded);
}

function matchers(properties: Properties, entries: unknown[], site: Site, join: (tests: Test[]) => Test): Test[] {
  return entries.map((entry, index) => {
    const { value, site: place } = resolve(entry, site.at(index));
    const tests = Object.entries(value as object).flatMap(([key, wanted]) => {
      const known = Object.hasOwn(properties, key) ? properties[key] : undefined;
      if (!known) site.at(index).error(`This criteria tests \`${key}\`, which this kind of filter does not have.`);
      place.at(key).needs(key, wanted);
      return known ? [known.compile(wanted, place.at(key))] : [];
    });
    return join(tests);
  });
}

function resolve(entry: unknown, site: Site): { value: unknown; site: Site } {
  if (typeof entry !== "string") {
    const { criteria } = entry as { criteria?: unknown };
    return criteria ? { value: criteria, site: site.at("criteria") } : { value: entry, site };
  }
  const named = site.criteria(entry);
  if (!named) site.error(`No criteria is named "${entry}". Define it once, as { name: ${entry}, criteria: ... }.`);
  return named ?? { value: {}, site };
}
