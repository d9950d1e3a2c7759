import { authorCriteriaSchema, itemCriteriaSchema } from "../../rules/filters/index.js";
import type { Place } from "../place.js";
import { closest, hint, quoted } from "../wording.js";
import type { Schema } from "./keywords.js";

const FILTER_KEY = /^(authorIs|itemIs|include|exclude|filterOn|filterCriteriaDefaults|subreddits|\w+State)$/;
/** ContextMod's features that Modhelm lacks. Ignoring one would change verdicts. */
const UNSUPPORTED_KEYS = new Set(["imageDetection"]);
/** Keys of criteria that people also write as remarks. */
const REMARK_KEY = /^(name|description|title|source)$/;
/** The rule kinds have two words for one thing. */
const JOINS = ["condition", "criteriaJoin"];

export function isInFilter({ path }: Place): boolean {
  return path.some((key) => FILTER_KEY.test(key));
}

/** Gives whether the key is an error: where ignoring it could widen a removal, it is. */
export function refuseUnknown(key: string, { properties = {} }: Schema, block: Place, what: string): boolean {
  const known = Object.keys(properties);
  const place = block.at(key).key;
  const unknown = `${quoted(key)} is not a key of this ${what}`;
  const restraint = what === "filter" || what === "block" ? undefined : misplacedRestraint(key, place.value, what);
  const spaced = key.replace(/:(?=\S)/, ": ");
  if (UNSUPPORTED_KEYS.has(key)) place.error(`Modhelm does not support ${quoted(key)}. Delete it, or the rule.`);
  else if (spaced !== key) place.error(`A space is missing after the colon. Write ${quoted(spaced)}.`);
  else if (/^\s/.test(key)) place.error("This line is indented with no-break spaces. Retype the indent.");
  else if (restraint || closest(key, known) || isInFilter(block)) {
    place.error(`${unknown}. ${restraint ?? hint(key, known)}`);
  } else {
    place.warn(`${unknown}, so it is ignored. ${homeOf(key, properties)}`);
    return false;
  }
  return true;
}

/** Where a key belongs that was meant to hold the bot back, and that cannot do so here. */
function misplacedRestraint(key: string, value: unknown, what: string): string | undefined {
  const isTop = what === "config";
  const isOff = /^disabled?$/.test(key) ? value === true : /^enabled?$/.test(key) && value === false;
  if (isOff && isTop) return `To halt the subreddit, write "enabled: false".`;
  if (isOff) return `To switch a run, a check or an action off, give it "enable: false".`;
  if (key === "dryRun" && value === true) return "It belongs to a check or an action: look at its indent.";
  // At the top, `rules` may only be a shelf for YAML anchors.
  if (/^(authorIs|itemIs)$/.test(key) || (key === "rules" && !isTop)) {
    return "It belongs to a check: look at its indent.";
  }
  if (REMARK_KEY.test(key) || isTop || what.endsWith(" action")) return undefined;
  if (Object.hasOwn(authorCriteriaSchema.properties, key)) return `It belongs in a filter, such as "authorIs".`;
  return Object.hasOwn(itemCriteriaSchema.properties, key) ? `It belongs in a filter, such as "itemIs".` : undefined;
}

function homeOf(key: string, properties: Record<string, Schema>): string {
  if (key === "actions" || key === "rules") return "It belongs to a check: look at its indent.";
  const join = JOINS.includes(key) && JOINS.find((each) => each in properties);
  if (join) return `Here it is called ${quoted(join)}.`;
  const list = Object.keys(properties).find((each) => Object.hasOwn(properties[each]?.items?.properties ?? {}, key));
  return list ? `It belongs in an entry of ${quoted(list)}.` : "";
}
