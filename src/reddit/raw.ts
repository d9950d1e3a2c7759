/** Reddit's JSON changes shape without notice, so every field is read through one of these. */
export type Raw = Record<string, unknown>;

export function fieldsOf(value: unknown): Raw {
  return typeof value === "object" && value !== null ? (value as Raw) : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Null for anything but a string with something in it. */
export function text(value: unknown): string | null {
  return typeof value === "string" && value !== "" ? value : null;
}

export function count(value: unknown): number | null {
  return typeof value === "number" && Number.isFinite(value) ? value : null;
}
