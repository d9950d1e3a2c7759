import Mustache from "mustache";
import { keyOf } from "../names.js";
import type { Outline } from "../runs.js";
import { templateVariables } from "../template-variables.js";
import { closest } from "../wording.js";

const PATHS = Object.keys(templateVariables).map((name) => name.split("."));
const TOP = PATHS.flatMap((path) => path.slice(0, 1));
const ITEM = PATHS.flatMap(([first, second]) => (first === "item" && second ? [second] : []));

/** Mustache leaves a gap for a name that it does not know, and the author would be sent that gap. */
export function warnOfTemplates({ runs, parts, hasGaps }: Outline): void {
  const checks = runs.flatMap((run) => run.checks);
  const rules = checks.flatMap((check) => parts.ruleDrafts(check.rules));
  const ruleNames = [...new Set(rules.map(({ kind, value }) => keyOf(value.name ?? kind?.kind ?? "")))];
  const hasSets = checks.some((check) => check.rules.some((entry) => "rules" in entry && entry.value.name));

  /** The likely intended tag, an empty text if there is none, or undefined if the tag is right. */
  function correction(tag: string): string | undefined {
    const [first = "", second] = tag.split(".");
    if (!TOP.includes(first)) {
      return ITEM.includes(first) ? `item.${tag}` : (closest(first, TOP) ?? "");
    }
    if (second === undefined) return undefined;
    const isWrongRule = first === "rules" && !hasGaps && !hasSets && !ruleNames.includes(keyOf(second));
    if (!isWrongRule && (first !== "item" || ITEM.includes(second))) return undefined;
    const meant = closest(second, isWrongRule ? ruleNames : ITEM);
    return meant ? tag.replace(`.${second}`, `.${meant}`) : "";
  }

  for (const { kind, value, place } of new Set(checks.flatMap((check) => parts.actionDrafts(check)))) {
    for (const key of Object.keys(kind?.templates ?? {})) {
      const text = value[key];
      // Names inside a section are looked up in its value, so only the outermost can be judged.
      for (const [type, tag] of typeof text === "string" ? Mustache.parse(text) : []) {
        const meant = ["name", "&", "#"].includes(type) ? correction(tag) : undefined;
        if (meant === undefined) continue;
        place.at(key).warn(`{{${tag}}} names nothing, so it is left empty. ${meant && `Did you mean {{${meant}}}?`}`);
      }
    }
  }
}
