import Type from "typebox";
import type { Item } from "../../model/item.js";
import type { Pattern, Patterns } from "../../model/patterns.js";
import { counted, cut } from "../../model/text.js";
import { comparisonSchema, holds, isCertain, parseComparison, parsePlainComparison, weigh } from "../comparison.js";
import { isExternalLink } from "../links.js";
import { joined, labelled } from "../logic.js";
import { criteriaJoin, criteriaName, flag } from "../options.js";
import { COST, type Context, defineRule, type Site, type Test } from "../rule.js";
import { quoted, slashed, someOf, vetted } from "../text-match.js";
import { compileWindow, type Leaning, outOf, type Slice } from "../window.js";
import { windowSchema } from "../window-schema.js";

const criteriaSchema = Type.Object({
  name: criteriaName,
  regex: Type.String({
    minLength: 1,
    description: "A bare pattern, or `/pattern/flags`. Flags written there without `g` count one match for each field.",
  }),
  regexFlags: Type.Optional(
    Type.String({ pattern: "^[dgimsuvy]*$", title: 'flags, such as "i"', description: "Such as `i` to ignore case." }),
  ),
  testOn: Type.Optional(
    Type.Array(Type.Enum(["title", "body", "url"]), {
      default: ["title", "body"],
      description: "The fields of a post to search: `body` on text posts, `url` on external links.",
    }),
  ),
  matchThreshold: Type.Optional(comparisonSchema("The matches with which an item counts.", { default: "> 0" })),
  window: Type.Optional(windowSchema()),
  lookAt: Type.Optional(
    Type.Enum(["all", "submissions", "comments"], { default: "all", description: "The kind of item in the window." }),
  ),
  activityMatchThreshold: Type.Optional(
    Type.Union([comparisonSchema("A number or a percentage."), Type.Null()], {
      default: "> 0",
      description: "How many items must count. `null` leaves only `totalMatchThreshold`.",
    }),
  ),
  totalMatchThreshold: Type.Optional(
    Type.Union([comparisonSchema("A number."), Type.Null()], {
      description: "The matches in all items together that are also enough.",
    }),
  ),
  mustMatchCurrent: flag("Misses unless the judged item itself counts.", { default: false }),
});

type Criteria = Type.Static<typeof criteriaSchema>;

interface Matches {
  count: number;
  samples: string[];
}

export const regex = defineRule({
  kind: "regex",
  schema: Type.Object(
    {
      criteria: Type.Array(criteriaSchema, {
        minItems: 1,
        description: "The patterns, and how often each must match.",
      }),
      condition: criteriaJoin,
    },
    { description: "Searches the item, and optionally the author's history, for regular expressions." },
  ),
  variables: {
    matchCount: "The number of matches",
    activityCount: "The number of items that count",
    matchSample: "The first few texts that matched",
  },
  compile: ({ criteria, condition = "OR" }, site) =>
    joined(
      condition,
      criteria.map((each, index) => labelled(each.name, compileCriteria(each, site.at("criteria", index)))),
    ),
});

function compileCriteria(criteria: Criteria, site: Site): Test {
  const { testOn = ["title", "body"], activityMatchThreshold = "> 0", totalMatchThreshold = null } = criteria;
  const pattern = patternOf(criteria, site.at("regex"));
  const perItem = parsePlainComparison(criteria.matchThreshold ?? "> 0", site.at("matchThreshold"));
  const ofItems = activityMatchThreshold && parseComparison(activityMatchThreshold, site.at("activityMatchThreshold"));
  const inAll = totalMatchThreshold && parsePlainComparison(totalMatchThreshold, site.at("totalMatchThreshold"));
  if (!ofItems && !inAll) site.warn("With both of its thresholds set to null, this criteria can never be met.");
  const window =
    criteria.window === undefined ? null : compileWindow(criteria.window, site.at("window"), criteria.lookAt);
  const shown = `/${cut(pattern.source, 60)}/`;

  function assess(found: Matches[], slice: Slice | null, room: number): Leaning {
    const matchCount = found.reduce((sum, { count }) => sum + count, 0);
    const activityCount = found.filter(({ count }) => holds(perItem, count)).length;
    const samples = [...new Set(found.flatMap((each) => each.samples))].slice(0, 3).map(quoted);
    // A reason can reach the author through {{violations}}, so a hit quotes their words and not the pattern.
    const what = matchCount > 0 ? someOf(samples) : shown;
    const matches = `${matchCount} ${matchCount === 1 ? "match" : "matches"}`;
    const ofOne = { count: activityCount, total: found.length };
    const fact = slice && `${outOf(activityCount, found.length, slice)} matched (${what})`;
    const byItems =
      ofItems && weigh(ofItems, fact || `${counted(activityCount, "item")} matched`, activityCount, found.length);
    const byTotal = inAll && weigh(inAll, `found ${matches} in ${counted(found.length, "item")} (${what})`, matchCount);
    const results = [byItems, byTotal].flatMap((each) => each || []);
    const hit = results.find(({ met }) => met);
    const plainly = matchCount > 0 ? `it contains ${what}` : `nothing in it matches ${shown}`;
    const alone = criteria.matchThreshold ? weigh(perItem, `${plainly} (${matches})`, matchCount).because : plainly;
    const itemsCertain = !ofItems || isCertain(ofItems, ofOne, room);
    const totalCertain = !inAll || holds(inAll, matchCount) === holds(inAll, Infinity);
    return {
      met: hit !== undefined,
      certain: hit ? (hit === byItems ? itemsCertain : totalCertain) : itemsCertain && totalCertain,
      because: slice || inAll ? (hit ? [hit] : results).map(({ because }) => because).join("; ") : alone,
      data: { matchCount, activityCount, matchSample: samples.join(", ") },
    };
  }

  async function evaluate(context: Context): Promise<Leaning | Omit<Leaning, "certain">> {
    const { item, patterns } = context;
    const own = search([item], pattern, testOn, patterns);
    const alone = assess(own, null, Infinity);
    if (criteria.mustMatchCurrent && !holds(perItem, own[0]?.count ?? 0)) {
      return { met: false, because: `the item itself does not match ${shown} often enough` };
    }
    if (!window || (alone.certain && !(alone.met && context.quoted))) return alone;
    return window.decide(context, (slice) => {
      const others = slice.items.filter(({ id }) => id !== item.id);
      const noun = others.every(({ kind }) => kind === item.kind) ? slice.noun : "item";
      return assess([...own, ...search(others, pattern, testOn, patterns)], { ...slice, noun }, slice.room);
    });
  }

  return { cost: window ? COST.history : COST.free, evaluate };
}

function patternOf({ regex: written, regexFlags = "" }: Criteria, site: Site): Pattern {
  if (/^(?:wiki:[\w/|-]+|url:https?:\/\/\S+)$/.test(written)) {
    site.error("A pattern cannot be read from a `wiki:` or `url:` source. Write the pattern here.");
  }
  const { source, flags } = slashed(written) ?? { source: written, flags: "" };
  return vetted({ source, flags: [...new Set((flags || "g") + regexFlags)].join("") }, site);
}

function search(items: Item[], pattern: Pattern, testOn: string[], patterns: Patterns): Matches[] {
  const fields = items.map((item) => {
    if (item.kind === "comment") return [item.body];
    const texts = {
      title: item.title,
      body: item.isSelf ? item.body : null,
      url: isExternalLink(item) ? item.url : null,
    };
    return Object.entries(texts).flatMap(([field, text]) => (text !== null && testOn.includes(field) ? [text] : []));
  });
  const answers = patterns.search(pattern, fields.flat());
  let next = 0;
  return fields.map(({ length }) => {
    next += length;
    const found = answers.slice(next - length, next).filter((answer) => answer !== null);
    return {
      count: found.reduce((sum, { count }) => sum + count, 0),
      samples: found.map(({ first }) => first[0] ?? ""),
    };
  });
}
