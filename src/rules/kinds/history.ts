import Type from "typebox";
import type { Item } from "../../model/item.js";
import { counted } from "../../model/text.js";
import { comparisonSchema, holds, isCertain, parseComparison, percentOf, standing, weigh } from "../comparison.js";
import { joined, labelled } from "../logic.js";
import { criteriaJoin, criteriaName, DEFAULT_MIN_ACTIVITY, minActivityCount } from "../options.js";
import { COST, type Context, defineRule, known, type Site, type Test } from "../rule.js";
import { bySubreddit, includeAndExclude, type Sieve } from "../subreddits.js";
import { compileWindow, type Leaning, outOf, type Slice } from "../window.js";
import { windowSchema } from "../window-schema.js";

const ratioSchema = Type.Object(
  { window: windowSchema(), threshold: comparisonSchema("Such as `> 1.2` or `<= 75%`.") },
  { description: "Compares the number of items that count, divided by the number in a second window." },
);

const criteriaSchema = Type.Object({
  name: criteriaName,
  window: windowSchema(),
  submission: Type.Optional(comparisonSchema("The number of posts, or their share of all items.")),
  comment: Type.Optional(
    comparisonSchema(
      "The number of comments, or their share of all items. With `OP` after it, of comments under the author's own posts, as a share of all comments.",
    ),
  ),
  total: Type.Optional(comparisonSchema("The number of items that pass the filters, or their share of the window.")),
  ratio: Type.Optional(ratioSchema),
  minActivityCount,
});

export const history = defineRule({
  kind: "history",
  schema: Type.Object(
    {
      criteria: Type.Array(criteriaSchema, { minItems: 1, description: "Within one, every threshold must be met." }),
      condition: criteriaJoin,
      ...includeAndExclude,
    },
    { description: "Compares the numbers of posts and comments in the author's history." },
  ),
  variables: {
    activityTotal: "The items in the window",
    submissionTotal: "The posts that count",
    commentTotal: "The comments that count",
    opTotal: "The comments under the author's own posts",
    submissionPercent: "Posts as a percentage of the window, such as `12.5%`",
    commentPercent: "Comments as a percentage of the window",
    opPercent: "Comments under the author's own posts, as a percentage of all comments",
    thresholdSummary: "The thresholds and what was found, in words",
    criteria: "The criteria that was met, as written",
    window: "The extent of the window, in words",
  },
  compile({ criteria, condition = "OR", ...lists }, site) {
    const sieve = bySubreddit(lists, site);
    return joined(
      condition,
      criteria.map((each, index) => labelled(each.name, compileCriteria(each, sieve, site.at("criteria", index)))),
    );
  },
});

const isComment = ({ kind }: Item): boolean => kind === "comment";

function compileCriteria(criteria: Type.Static<typeof criteriaSchema>, sieve: Sieve | null, site: Site): Test {
  const { minActivityCount: least = DEFAULT_MIN_ACTIVITY, submission, comment, total, ratio } = criteria;
  const window = compileWindow(criteria.window, site.at("window"));
  const thresholds = (["submission", "comment", "total"] as const).flatMap((key) => {
    const written = criteria[key];
    if (written === undefined) return [];
    const comparison = parseComparison(written, site.at(key));
    return [{ comparison, of: key === "comment" && /\bop\b/i.test(comparison.rest) ? ("op" as const) : key }];
  });
  const weighRatio = ratio && compileRatio(ratio, site.at("ratio"));
  if (thresholds.length === 0 && !ratio) {
    site.warn("This criteria compares nothing, so it is never met. Give it a `submission`, `comment` or `total`.");
    return { cost: COST.free, evaluate: () => ({ met: false, because: "the criteria compares nothing" }) };
  }

  async function assess(slice: Slice, context: Context): Promise<Leaning> {
    const items = (await sieve?.(slice.items, context)) ?? slice.items;
    const all = slice.unfiltered.length;
    if (items.length < least) {
      const because = `the author has only ${counted(items.length, slice.noun)} to count${slice.period}, and ${least} are needed`;
      return { met: false, certain: items.length + slice.room < least, because };
    }
    const comments = items.filter((item) => item.kind === "comment");
    if (thresholds.some(({ of }) => of === "op")) for (const { byOp } of comments) known(byOp, "who wrote each post");
    const where = items.length < all ? " that pass the filters" : "";
    const shares = {
      submission: { count: items.length - comments.length, total: all, are: `are posts${where}` },
      comment: { count: comments.length, total: all, are: `are comments${where}` },
      total: { count: items.length, total: all, are: "count" },
      op: {
        count: comments.filter(({ byOp }) => byOp).length,
        total: slice.unfiltered.filter(isComment).length,
        are: "are under their own posts",
      },
    };
    const results = thresholds.map(({ comparison, of }) => {
      const share = shares[of];
      const fact = `${outOf(share.count, share.total, of === "op" ? { ...slice, noun: "comment" } : slice)} ${share.are}`;
      return {
        ...weigh(comparison, fact, share.count, share.total),
        certain: isCertain(comparison, share, slice.room),
      };
    });
    if (weighRatio && results.every(({ met }) => met)) {
      const undecided = { met: false, because: "" };
      results.push({ ...(slice.room === 0 ? await weighRatio(items.length, context) : undecided), certain: false });
    }
    const misses = results.filter(({ met }) => !met);
    const met = misses.length === 0;
    const because = (met ? results : misses).map((result) => result.because).join("; ");
    return {
      met,
      certain: met ? results.every(({ certain }) => certain) : misses.some(({ certain }) => certain),
      because,
      data: {
        activityTotal: all,
        submissionTotal: shares.submission.count,
        commentTotal: comments.length,
        opTotal: shares.op.count,
        submissionPercent: `${percentOf(shares.submission.count, all)}%`,
        commentPercent: `${percentOf(comments.length, all)}%`,
        opPercent: `${percentOf(shares.op.count, shares.op.total)}%`,
        thresholdSummary: because,
        criteria: { name: criteria.name, submission, comment, total, minActivityCount: least },
        window: slice.extent,
      },
    };
  }

  return { cost: COST.history, evaluate: (context) => window.decide(context, (slice) => assess(slice, context)) };
}

function compileRatio(
  ratio: Type.Static<typeof ratioSchema>,
  site: Site,
): (count: number, context: Context) => Promise<{ met: boolean; because: string }> {
  const window = compileWindow(ratio.window, site.at("window"));
  const comparison = parseComparison(ratio.threshold, site.at("threshold"));
  return async (count, context) => {
    const other = (await window.read(context)).items.length;
    const fact = `the author has ${counted(count, "item")} against ${other} in the second window`;
    if (comparison.percent || other === 0) return weigh({ ...comparison, percent: true }, fact, count, other);
    const met = holds(comparison, count / other);
    return { met, because: `${fact}, a ratio of ${Number((count / other).toFixed(2))}, ${standing(comparison, met)}` };
  };
}
