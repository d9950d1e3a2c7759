import { sharedName } from "../../src/config/schema.js";

/** The part of JSON Schema that the declarations use. */
export interface Schema {
  type?: string;
  title?: string;
  description?: string;
  default?: unknown;
  deprecated?: boolean;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  minimum?: number;
  maximum?: number;
}

/** Values that have a section of their own, and so are linked to and not spelt out. */
const LINKS: Record<string, string> = {
  authorIs: "[author filter](#filters)",
  itemIs: "[item filter](#filters)",
  postIs: "[item filter](#filters)",
  authorCriteria: "[author criteria](#author-criteria)",
  itemCriteria: "[item criteria](#item-criteria)",
  window: "[window](#window)",
  duration: "[duration](#duration)",
  durationText: "[duration](#duration)",
  durationParts: "[duration](#duration)",
  subreddit: "[subreddit](#subreddit)",
};

const TYPE_WORDS: Record<string, string> = { string: "text", integer: "whole number", object: "block" };

export function code(text: string): string {
  return `\`${text}\``;
}

export function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

/** A block's keys, those of the blocks inside it included. */
export function keysTable(schema: object, leftOut: string[] = []): string {
  const rows = rowsOf(schema, "", leftOut);
  return rows.length > 0 ? table(["Key", "Value", "Meaning"], rows) : "It has no options of its own.";
}

function rowsOf({ properties = {}, required = [] }: Schema, path: string, leftOut: string[] = []): string[][] {
  return Object.entries(properties)
    .filter(([key, { deprecated }]) => !deprecated && !leftOut.includes(key))
    .flatMap(([key, schema]) => {
      const meaning = [
        required.includes(key) && "**Required.**",
        schema.description,
        schema.default !== undefined && `Default: ${literal(schema.default)}.`,
      ];
      return [
        [code(path + key), accepted(schema), meaning.filter(Boolean).join(" ")],
        ...innerRows(schema, path + key),
      ];
    });
}

function innerRows(schema: Schema, path: string): string[][] {
  if (linkOf(schema)) return [];
  if (schema.items) return innerRows(schema.items, `${path}[]`);
  return schema.anyOf ? formsOf(schema.anyOf).flatMap((form) => innerRows(form, path)) : rowsOf(schema, `${path}.`);
}

function accepted(schema: Schema): string {
  const { type = "any", title, anyOf, items, minimum, maximum } = schema;
  const link = linkOf(schema);
  if (link) return link;
  if (anyOf) {
    const forms = formsOf(anyOf);
    const isOneOrMore = forms.length < anyOf.filter((form) => form.type !== "null").length;
    const words = forms.map((form) =>
      isOneOrMore && form.items ? `${accepted(form.items)} (one or a list)` : accepted(form),
    );
    return [...new Set(words)].join(" or ");
  }
  if (schema.const !== undefined) return literal(schema.const);
  if (schema.enum) return schema.enum.map(literal).join(", ");
  if (items) return ["any", "block"].includes(accepted(items)) ? "list" : `list: ${accepted(items)}`;
  if (title?.startsWith("a comparison")) return "[comparison](#comparison)";
  return (TYPE_WORDS[type] ?? type) + (maximum === undefined ? "" : ` from ${minimum ?? 0} to ${maximum}`);
}

function literal(value: unknown): string {
  return code(typeof value === "string" ? value : JSON.stringify(value).replaceAll(",", ", "));
}

/** A filter's entry starts with its criteria, and may also name or define one. */
function linkOf(schema: Schema): string | undefined {
  const first = sharedName(schema.anyOf?.[0] ?? {});
  return LINKS[sharedName(schema) ?? (first?.endsWith("Criteria") ? first : "")];
}

/** Leaves out the single form of a value that may be one or a list. */
function formsOf(anyOf: Schema[]): Schema[] {
  const listed = new Set(anyOf.map(({ items }) => JSON.stringify(items)));
  return anyOf.filter((form) => form.type !== "null" && !listed.has(JSON.stringify(form)));
}
