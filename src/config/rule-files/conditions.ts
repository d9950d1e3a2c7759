import type { ItemKind } from "../../model/item.js";
import { cut, oneLine } from "../../model/text.js";
import type { Rule } from "../../rules/compiled.js";
import { COST } from "../../rules/rule.js";
import { type Field, fieldOf } from "./fields.js";
import type { Passage, RuleFile } from "./parse.js";
import { type TranslatedPattern, translatePattern } from "./pattern.js";
import { PatternFault } from "./pattern-text.js";

/** A header line that names a field, as a rule. What it finds is its `data`, by the name of each group. */
export interface Condition extends Rule {
  field: Field;
  negated: boolean;
  /** What a message may ask for as `matches[FIELD][GROUP]`. */
  groups: string[];
}

const LONGEST_QUOTE = 80;

/** Cheapest first: the order changes no verdict, and an account costs a call to Reddit. */
export function conditionsOf({ headers }: RuleFile): Condition[] {
  const conditions = [...headers].flatMap(([key, { value }]) => {
    const field = fieldOf(key);
    const pattern = field && readPattern(value);
    return pattern ? [condition(field, key.startsWith("!"), value.text, pattern)] : [];
  });
  return conditions.sort((a, b) => a.cost - b.cost);
}

/** The kinds of item that can match, so that no other is polled. A `Type` of more than a word is left to its pattern. */
export function kindsOf({ headers }: RuleFile): ItemKind[] {
  const postsOnly = [...headers.keys()].some((key) => fieldOf(key)?.postsOnly);
  const says = (key: string, kind: ItemKind): boolean | undefined => {
    const word = headers.get(key)?.value.text ?? "";
    return /^\^?[a-z]+\$?$/i.test(word) ? new RegExp(word, "i").test(kind) : undefined;
  };
  const kinds: ItemKind[] = postsOnly ? ["submission"] : ["submission", "comment"];
  return kinds.filter((kind) => says("type", kind) !== false && says("!type", kind) !== true);
}

function readPattern(value: Passage): TranslatedPattern | null {
  try {
    return translatePattern(value.text);
  } catch (error) {
    if (!(error instanceof PatternFault)) throw error;
    value.slice(error.offset).report("error", error.message);
    return null;
  }
}

function condition(field: Field, negated: boolean, written: string, translated: TranslatedPattern): Condition {
  const { groups, ...pattern } = translated;
  return {
    name: `${negated ? "!" : ""}${field.name}`,
    kind: "pattern",
    cost: field.cost ?? COST.free,
    field,
    negated,
    groups: ["full", ...groups.keys()],
    async evaluate(context) {
      const text = String(await field.read(context));
      const [found] = context.patterns.search(pattern, [text]);
      if (!found) return { met: negated, because: `${quote(text)} does not match ${cut(written, LONGEST_QUOTE)}` };

      const full = found.first[0] ?? "";
      const named = [...groups].map(([name, key]) => [name, found.groups[key]] as const);
      return {
        met: !negated,
        because: `${quote(full || text)} matches ${cut(written, LONGEST_QUOTE)}`,
        data: { full, ...Object.fromEntries(named) },
      };
    },
  };
}

function quote(text: string): string {
  return `"${cut(oneLine(text), LONGEST_QUOTE)}"`;
}
