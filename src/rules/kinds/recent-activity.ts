import Type from "typebox";
import type { Item } from "../../model/item.js";
import { counted } from "../../model/text.js";
import { comparisonSchema, isCertain, parseComparison, parsePlainComparison, percentOf, weigh } from "../comparison.js";
import { linkKey } from "../links.js";
import { CLOSED, flag } from "../options.js";
import { COST, type Context, defineRule, type Site } from "../rule.js";
import { inSubreddits, subredditsSchema } from "../subreddits.js";
import { someOf } from "../text-match.js";
import { compileWindow, type Leaning, outOf, type Slice } from "../window.js";
import { windowSchema } from "../window-schema.js";

const DEFAULT_WINDOW = 15;

const thresholdSchema = Type.Object(
  {
    subreddits: subredditsSchema("The subreddits whose items are added up.", 1),
    threshold: Type.Optional(comparisonSchema("The number of items found, or their share.", { default: ">= 1" })),
    karma: Type.Optional(comparisonSchema("Must also hold for the summed score of the items found.")),
    subredditThreshold: Type.Optional(
      comparisonSchema("Must also hold for the number of subreddits found, or their share of those in the window."),
    ),
  },
  CLOSED,
);

export const recentActivity = defineRule({
  kind: "recentActivity",
  schema: Type.Object(
    {
      thresholds: Type.Array(thresholdSchema, { minItems: 1, description: "Any one of these is enough." }),
      window: Type.Optional(windowSchema({ default: DEFAULT_WINDOW })),
      lookAt: Type.Optional(Type.Enum(["submissions", "comments"], { description: "Looks at one kind of item only." })),
      useSubmissionAsReference: flag("For a link post, looks only at the author's other posts of that link.", {
        default: true,
      }),
    },
    { description: "Counts the author's recent items in the subreddits listed." },
  ),
  variables: {
    summary: "Each subreddit found, with its count",
    subSummary: "The same as `summary`",
    subCount: "The number of subreddits found",
    totalCount: "The number of items found",
    karma: "Their summed score",
    threshold: "The threshold that was met",
    testValue: "The number or percentage that was compared with it",
    window: "The extent of the window, in words",
  },
  compile(options, site) {
    const window = compileWindow(options.window ?? DEFAULT_WINDOW, site.at("window"), options.lookAt);
    const thresholds = options.thresholds.map((each, index) => compileThreshold(each, site.at("thresholds", index)));

    async function assess(whole: Slice, context: Context): Promise<Leaning> {
      const slice = options.useSubmissionAsReference === false ? whole : ofSameLink(whole, context.item);
      const misses: Leaning[] = [];
      for (const threshold of thresholds) {
        const result = await threshold(slice, context);
        if (result.met) return result;
        misses.push(result);
      }
      const because = [...new Set(misses.map((miss) => miss.because))].join("; ");
      return { met: false, certain: misses.every(({ certain }) => certain), because };
    }

    return { cost: COST.history, evaluate: (context) => window.decide(context, (slice) => assess(slice, context)) };
  },
});

function ofSameLink(slice: Slice, judged: Item): Slice {
  if (judged.kind !== "submission" || judged.isSelf) return slice;
  const key = linkKey(judged.url);
  const items = slice.items.filter(
    (item) => item.kind === "submission" && item.id !== judged.id && linkKey(item.url) === key,
  );
  return { ...slice, items, noun: "other post", period: ` of this link${slice.period}` };
}

function compileThreshold(
  { subreddits, threshold = ">= 1", karma, subredditThreshold }: Type.Static<typeof thresholdSchema>,
  site: Site,
): (slice: Slice, context: Context) => Promise<Leaning> {
  const sieve = inSubreddits(subreddits, site.at("subreddits"));
  const ofItems = parseComparison(threshold, site.at("threshold"));
  const ofKarma = karma && parsePlainComparison(karma, site.at("karma"));
  const ofPlaces = subredditThreshold && parseComparison(subredditThreshold, site.at("subredditThreshold"));
  return async (slice, context) => {
    const found = await sieve(slice.items, context);
    const share = { count: found.length, total: slice.items.length };
    const places = [...tally(found)].sort(([, a], [, b]) => b - a);
    const score = found.reduce((sum, item) => sum + item.score, 0);
    const where = someOf(places.map(([name]) => `r/${name}`)) || "the subreddits listed";
    const fact = `${outOf(share.count, share.total, slice)} ${share.count === 1 ? "is" : "are"} in ${where}`;
    const results = [
      { ...weigh(ofItems, fact, share.count, share.total), certain: isCertain(ofItems, share, slice.room) },
    ];
    if (ofKarma) results.push({ ...weigh(ofKarma, `their scores add up to ${score}`, score), certain: false });
    if (ofPlaces) {
      const spread = { count: places.length, total: tally(slice.items).size };
      const words = `they are in ${spread.count} of ${counted(spread.total, "subreddit")}`;
      results.push({
        ...weigh(ofPlaces, words, spread.count, spread.total),
        certain: isCertain(ofPlaces, spread, slice.room),
      });
    }
    const met = results.every((result) => result.met);
    const summary = places.map(([name, count]) => `${name}(${count})`).join(", ");
    return {
      met,
      certain: met ? results.every(({ certain }) => certain) : results.some((each) => !each.met && each.certain),
      because: (results[0]?.met ? results : results.slice(0, 1)).map(({ because }) => because).join("; "),
      data: {
        summary,
        subSummary: summary,
        subCount: places.length,
        totalCount: share.count,
        karma: score,
        threshold,
        testValue: ofItems.percent ? `${percentOf(share.count, share.total)}%` : share.count,
        window: slice.extent,
      },
    };
  };
}

function tally(items: Item[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { subreddit } of items) counts.set(subreddit, (counts.get(subreddit) ?? 0) + 1);
  return counts;
}
