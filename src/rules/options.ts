import Type from "typebox";

export const CLOSED = { additionalProperties: false } as const;

export function flag(description: string, more: { default?: boolean } = {}): Type.TOptional<Type.TBoolean> {
  return Type.Optional(Type.Boolean({ description, ...more }));
}

export function oneOrMore<Schema extends Type.TSchema>(
  schema: Schema,
  description: string,
): Type.TOptional<Type.TUnion<[Schema, Type.TArray<Schema>]>> {
  return Type.Optional(Type.Union([schema, Type.Array(schema)], { description }));
}

export function listOf<T>(value: T | T[] | undefined): T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

export const criteriaName = Type.Optional(Type.String({ description: "A label, shown in the reason." }));

export const criteriaJoin = Type.Optional(
  Type.Enum(["AND", "OR"], { default: "OR", description: "Whether all the criteria must be met, or one is enough." }),
);

export const minActivityCount = Type.Optional(
  Type.Number({ minimum: 0, default: 5, description: "With fewer items than this, the criteria is not met." }),
);

export const DEFAULT_MIN_ACTIVITY = 5;

export const IGNORED_EXCLUDE = `"exclude" is ignored beside an "include" that has entries, so it keeps nothing out.`;
