import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";

/** The part of JSON Schema that the kinds' declarations use. */
export interface Schema {
  type?: string | string[];
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  enum?: unknown[];
  const?: unknown;
  pattern?: string;
  /** What a value must be, as the end of the sentence "It must be ...". */
  title?: string;
  default?: unknown;
  deprecated?: boolean;
}

/** What `vet` walks by itself, in order to name the place, and what only describes. */
const NOT_FOR_AJV =
  /^(properties|patternProperties|additionalProperties|items|anyOf|description|title|default|examples)$/;

let ajv: Ajv | undefined;
const bySchema = new WeakMap<Schema, ValidateFunction>();
const byKeywords = new Map<string, ValidateFunction>();

/** What ajv finds wrong with a value itself, leaving its parts aside. Only what a config uses is ever compiled. */
export function brokenKeywords(schema: Schema, value: unknown): ErrorObject[] {
  const validate = bySchema.get(schema) ?? compile(schema);
  return validate(value) ? [] : (validate.errors ?? []);
}

function compile(schema: Schema): ValidateFunction {
  ajv ??= new Ajv({ allErrors: true, strict: false, strictNumbers: true, meta: false, validateSchema: false });
  const keywords = Object.fromEntries(Object.entries(schema).filter(([keyword]) => !NOT_FOR_AJV.test(keyword)));
  const key = JSON.stringify(keywords);
  const validate = byKeywords.get(key) ?? ajv.compile(keywords);
  byKeywords.set(key, validate);
  bySchema.set(schema, validate);
  return validate;
}

/** The alternatives of a union, however deeply it is nested. */
export function alternatives(schema: Schema): Schema[] {
  return schema.anyOf?.flatMap(alternatives) ?? [schema];
}

export function jsonType(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

export function takesTypeOf(schema: Schema, value: unknown): boolean {
  const types = schema.enum?.map(jsonType) ?? [schema.type ?? []].flat();
  return types.length === 0 || types.some((type) => type.replace("integer", "number") === jsonType(value));
}
