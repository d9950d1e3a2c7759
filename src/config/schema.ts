import { authorIsSchema, itemIsSchema } from "../rules/filters/index.js";
import { ruleKinds } from "../rules/kinds/index.js";
import { isBlock } from "./place.js";
import * as shapes from "./shapes.js";

const SHARED = { authorIs: authorIsSchema, itemIs: itemIsSchema };
const SHARED_NAMES = new Map(Object.entries(SHARED).map(([name, schema]) => [JSON.stringify(schema), name]));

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

/** Plain JSON, with every block closed and the filters written once. */
function publish(schema: unknown, isDefinition: boolean = false): unknown {
  if (Array.isArray(schema)) return schema.map((part) => publish(part));
  if (!isBlock(schema)) return schema;
  const shared = isDefinition ? undefined : SHARED_NAMES.get(JSON.stringify(schema));
  if (shared) return ref(shared);
  const parts = Object.entries(schema).filter(([key]) => !key.startsWith("~"));
  const closing = schema.type === "object" && schema.properties ? { additionalProperties: false } : {};
  return { ...Object.fromEntries(parts.map(([key, part]) => [key, publish(part)])), ...closing };
}
