import type { TArray, TObject, TUnion } from "typebox";
import { durationSchema, durationText } from "../model/duration.js";
import { authorCriteriaSchema, authorIsSchema, itemCriteriaSchema, itemIsSchema } from "../rules/filters/index.js";
import { ruleKinds } from "../rules/kinds/index.js";
import { subredditsSchema } from "../rules/subreddits.js";
import { windowSchema } from "../rules/window-schema.js";
import { type Block, isBlock } from "./place.js";
import * as shapes from "./shapes.js";

const postIs = itemCriteriaSchema.properties.submissionState as TUnion<[TArray<TUnion<[TObject]>>]>;

/** What many keys take, and so is written once. Spelt out at each use, the schema would run to megabytes. */
const SHARED = {
  authorIs: authorIsSchema,
  itemIs: itemIsSchema,
  postIs,
  authorCriteria: authorCriteriaSchema,
  itemCriteria: itemCriteriaSchema,
  postCriteria: postIs.anyOf[0].items.anyOf[0],
  window: windowSchema(),
  duration: durationSchema,
  durationText,
  durationParts: durationSchema.anyOf[1],
  subreddit: subredditsSchema("").items,
};
const SHARED_NAMES = new Map(Object.entries(SHARED).map(([name, schema]) => [substance(schema), name]));

/** The name of the shared definition that accepts the same values, whatever they are said to mean in this place. */
export function sharedName(schema: object): string | undefined {
  return SHARED_NAMES.get(substance(schema));
}

function substance(schema: object): string {
  const { type, pattern, anyOf, properties } = schema as Block;
  return JSON.stringify([type, pattern, anyOf, properties]);
}

const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });
const named = (noun: string): object => ({ type: "string", description: `The name of ${noun} defined elsewhere.` });

const ENTRIES: Record<string, object[]> = {
  runs: [ref("run"), ref("fragment")],
  checks: [ref("check"), ref("fragment")],
  rules: [...ruleKinds.map(({ kind }) => ref(`${kind}Rule`)), ref("ruleSet"), named("a rule"), ref("fragment")],
  actions: [...shapes.configActionKinds.map(({ kind }) => ref(`${kind}Action`)), named("an action"), ref("fragment")],
};

/** The JSON Schema for editors. It flags every unknown key, also those at which the loader only warns. */
export const configSchema: object = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Modhelm config",
  ...withEntries(shapes.configShape),
  not: { required: ["checks", "runs"] },
  definitions: {
    run: withEntries(shapes.runShape),
    check: withEntries(shapes.checkShape),
    ruleSet: withEntries(shapes.ruleSetShape),
    fragment: { anyOf: [{ type: "string", pattern: "^wiki:" }, publish(shapes.fragmentShape)] },
    ...Object.fromEntries([
      ...Object.entries(SHARED).map(([name, schema]) => [name, publish(schema, true)]),
      ...ruleKinds.map((kind) => [`${kind.kind}Rule`, publish(shapes.ruleShape(kind))]),
      ...shapes.configActionKinds.map((kind) => [`${kind.kind}Action`, publish(shapes.actionShape(kind))]),
    ]),
  },
};

/** Says what the lists of runs, checks, rules and actions hold, which their shapes leave open. */
function withEntries(shape: { properties: Record<string, object> }): object {
  const properties = Object.entries(shape.properties).map(([key, schema]) => {
    const anyOf = ENTRIES[key];
    if (!anyOf) return [key, schema];
    const { anyOf: orEmpty, ...rest } = schema as { anyOf?: unknown };
    return [key, { ...rest, type: orEmpty ? ["array", "null"] : "array", items: { anyOf } }];
  });
  return publish({ ...shape, properties: Object.fromEntries(properties) }) as object;
}

/** Plain JSON, with every block closed and what is shared written once. */
function publish(schema: unknown, isDefinition: boolean = false): unknown {
  if (Array.isArray(schema)) return schema.map((part) => publish(part));
  if (!isBlock(schema)) return schema;
  const shared = isDefinition ? undefined : sharedName(schema);
  // Draft 7 ignores whatever stands beside a `$ref`.
  if (shared) return { description: schema.description, default: schema.default, allOf: [ref(shared)] };
  const parts = Object.entries(schema).filter(([key]) => !key.startsWith("~"));
  const closing = schema.type === "object" && schema.properties ? { additionalProperties: false } : {};
  return { ...Object.fromEntries(parts.map(([key, part]) => [key, publish(part)])), ...closing };
}
