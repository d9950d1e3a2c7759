import type { Fault, Located } from "./json.js";
import { botRulesSchema, type Schema } from "./standard.js";

/** Every way in which a value departs from the standard. `name` is what messages call it. */
export function checkValue(node: Located, schema: Schema, name: string): Fault[] {
  const wanted = mismatch(node, schema);
  if (wanted) return [{ offset: node.offset, message: `${name} must be ${wanted}.` }];

  const { items } = schema;
  if (items) return (node.items ?? []).flatMap((item) => checkValue(item, items, `Each entry of ${name}`));
  return schema.properties ? checkMembers(node, schema, name) : [];
}

function mismatch({ value, members, items }: Located, schema: Schema): string | null {
  if (schema.enum && !schema.enum.some((word) => word === value)) {
    return `one of ${schema.enum.map((word) => `"${word}"`).join(", ")}`;
  }
  if (schema.type === "object" && !members) return "an object, in { }";
  if (schema.type === "array" && !items) return "a list, in [ ]";
  if (schema.type === "boolean" && typeof value !== "boolean") return "true or false, without quotes";
  if (schema.type === "integer" && !(Number.isInteger(value) && Number(value) >= (schema.minimum ?? 0))) {
    return `a whole number of at least ${schema.minimum}${typeof value === "string" ? ", without quotes" : ""}`;
  }
  return null;
}

function checkMembers({ members = [], offset }: Located, schema: Schema, name: string): Fault[] {
  const known = new Map(Object.entries(schema.properties ?? {}));
  const seen = new Set<string>();
  const faults: Fault[] = [];
  for (const { key, offset, node } of members) {
    const property = known.get(key);
    if (property) {
      if (seen.has(key)) faults.push({ offset, message: `"${key}" is given twice. Keep one.` });
      faults.push(...checkValue(node, property, `"${key}"`));
      seen.add(key);
      continue;
    }
    const meant = [...known.keys()].find((candidate) => resembles(key, candidate));
    if (meant) seen.add(meant);
    const message = meant ? `Unknown key "${key}". Did you mean "${meant}"?` : misplacement(key, node);
    if (message) faults.push({ offset, message });
  }
  const missing = (schema.required ?? []).filter((key) => !seen.has(key));
  return [...missing.map((key) => ({ offset, message: `${name} needs "${key}".` })), ...faults];
}

/** The standard lets unknown keys pass, but not one that a moderator would believe to be a rule. */
function misplacement(key: string, node: Located): string | null {
  const homes = homesOf(key, botRulesSchema, "");
  if (homes.length > 0) return `"${key}" has no effect here. It belongs ${homes.join(" or ")}.`;
  const holdsRule = node.members?.some((member) => homesOf(member.key, botRulesSchema, "").length > 0);
  return holdsRule ? `"${key}" is not part of the standard, so the rules inside it would have no effect.` : null;
}

function homesOf(key: string, schema: Schema, path: string): string[] {
  return Object.entries((schema.items ?? schema).properties ?? {}).flatMap(([name, property]) => [
    ...(name === key ? [path ? `in ${path}` : "at the top level"] : []),
    ...homesOf(key, property, path ? `${path}.${name}` : name),
  ]);
}

function resembles(key: string, known: string): boolean {
  const letters = (word: string): string => word.toLowerCase().replace(/[^a-z]/g, "");
  const [given, wanted] = [letters(key), letters(known)];
  const isCutShort = given.length >= 4 && wanted.startsWith(given) && !known.startsWith("allow-");
  return (
    isCutShort || given === `${wanted.replace(/ing$/, "")}s` || withinEdits(given, wanted, wanted.length > 4 ? 2 : 1)
  );
}

/** An edit adds, drops or changes a letter, or swaps two neighbours. */
function withinEdits(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return withinEdits(a.slice(1), b.slice(1), edits);
  if (edits === 0) return false;
  const skips = a[0] === b[1] && a[1] === b[0] ? [[2, 2]] : [];
  return [...skips, [1, 1], [1, 0], [0, 1]].some(([i, j]) => withinEdits(a.slice(i), b.slice(j), edits - 1));
}
