import Type from "typebox";
import { Unavailable } from "../../model/errors.js";
import type { Item, Post } from "../../model/item.js";
import { counted } from "../../model/text.js";
import { comparisonSchema, holds, parseComparison, percentOf, weigh } from "../comparison.js";
import { isRedditMedia } from "../links.js";
import { joined, labelled } from "../logic.js";
import { criteriaJoin, criteriaName, DEFAULT_MIN_ACTIVITY, flag, minActivityCount } from "../options.js";
import { COST, defineRule, type Finding, type Site, type Test } from "../rule.js";
import { bySubreddit, includeAndExclude } from "../subreddits.js";
import { someOf } from "../text-match.js";
import { compileWindow, outOf } from "../window.js";
import { windowSchema } from "../window-schema.js";

const DEFAULT_THRESHOLD = "> 10%";
const DEFAULT_WINDOW = 100;
const OWN_GROUP = "AGG:SELF";

const criteriaSchema = Type.Object({
  name: criteriaName,
  threshold: Type.Optional(
    comparisonSchema("The posts from one source, or their share.", { default: DEFAULT_THRESHOLD }),
  ),
  window: Type.Optional(windowSchema({ default: DEFAULT_WINDOW })),
  thresholdOn: Type.Optional(
    Type.Enum(["all", "submissions"], { default: "all", description: "What the window holds and a share is of." }),
  ),
  minActivityCount,
  aggregateOn: Type.Optional(
    Type.Array(Type.Enum(["link", "media", "self", "redditMedia"]), {
      description:
        "The kinds of post to group. With `checks` the default is all, and `self` includes `redditMedia`; with `runs` it is `link` and `media`.",
    }),
  ),
  domains: Type.Optional(
    Type.Array(Type.String({ minLength: 1 }), {
      description: `Groups only posts whose domain or channel holds one of these, in place of \`aggregateOn\`. \`${OWN_GROUP}\` is the judged post's own source.`,
    }),
  ),
  domainsCombined: flag("Adds all the sources up, in place of testing each.", { default: false }),
  consolidateMediaDomains: flag("Groups videos by site, in place of by channel.", { default: false }),
  ...includeAndExclude,
});

type Criteria = Type.Static<typeof criteriaSchema>;

interface Source {
  title: string;
  address: string;
  count: number;
}

export const attribution = defineRule({
  kind: "attribution",
  schema: Type.Object(
    {
      criteria: Type.Optional(
        Type.Array(criteriaSchema, { minItems: 1, description: "Without any, one with all its defaults." }),
      ),
      criteriaJoin,
      useSubmissionAsReference: flag(`Accepted, and has no effect. Put \`${OWN_GROUP}\` in \`domains\`.`),
    },
    { description: "Groups the author's posts by domain or channel, and triggers when one group meets the threshold." },
  ),
  variables: {
    triggeredDomainCount: "The number of sources that met the threshold",
    activityTotal: "The items that were looked at",
    largestCount: "The posts from the largest of those sources",
    largestPercentage: "Their share",
    largestPercent: "The same as `largestPercentage`",
    smallestCount: "The posts from the smallest",
    smallestPercentage: "Their share",
    smallestPercent: "The same as `smallestPercentage`",
    countRange: "From the smallest count to the largest",
    percentRange: "From the smallest share to the largest",
    domains: "A list of the sources' addresses",
    domainsDelim: "The same, joined by commas",
    titles: "A list of their names",
    titlesDelim: "The same, joined by commas",
    threshold: "The threshold that was met",
    url: "The judged post's link",
    window: "The extent of the window, in words",
  },
  compile: ({ criteria = [{}], criteriaJoin: condition = "OR" }, site) =>
    joined(
      condition,
      criteria.map((each, index) => labelled(each.name, compileCriteria(each, site.at("criteria", index)))),
    ),
});

function compileCriteria(criteria: Criteria, site: Site): Test {
  const { threshold = DEFAULT_THRESHOLD, minActivityCount: least = DEFAULT_MIN_ACTIVITY } = criteria;
  const comparison = parseComparison(threshold, site.at("threshold"));
  const window = compileWindow(criteria.window ?? DEFAULT_WINDOW, site.at("window"), criteria.thresholdOn);
  const sieve = bySubreddit(criteria, site);
  const groupingFor = compileGrouping(criteria, site);
  return {
    cost: COST.history,
    async evaluate(context) {
      const group = groupingFor(context.item);
      const slice = await window.read(context);
      const items = (await sieve?.(slice.items, context)) ?? slice.items;
      const total = items.length;
      if (total < least) {
        return {
          met: false,
          because: `the author has only ${counted(total, slice.noun)} to count, and ${least} are needed`,
        };
      }
      const found = group(items);
      const sources = criteria.domainsCombined ? [combined(found)] : found;
      const hits = sources.filter(({ count }) => holds(comparison, count, total));
      const closest = hits[0] ?? sources.at(comparison.operator.startsWith(">") ? 0 : -1);
      if (!closest) return { met: false, because: `${outOf(0, total, slice)} are posts from a source that counts` };

      const fact = `${outOf(closest.count, total, slice)} ${closest.count === 1 ? "is" : "are"} from ${closest.title}`;
      const url = context.item.kind === "submission" ? context.item.url : undefined;
      const data = {
        ...dataOf(hits, criteria.domainsCombined ? found : hits, total),
        threshold,
        url,
        window: slice.extent,
      };
      return { ...weigh(comparison, fact, closest.count, total), data };
    },
  };
}

/** The grouping gives the largest source first. */
function compileGrouping(criteria: Criteria, site: Site): (judged: Item) => (items: Item[]) => Source[] {
  const isToday = site.dialect === "runs";
  const { domains = [], aggregateOn = isToday ? ["link", "media"] : [] } = criteria;
  const categories = new Set<string>(
    !isToday && aggregateOn.includes("self") ? [...aggregateOn, "redditMedia"] : aggregateOn,
  );
  const parts = domains.filter((each) => each !== OWN_GROUP).map((each) => each.toLowerCase());
  const sourceOf = ({ media, domain }: Post): Omit<Source, "count"> => {
    const channel = criteria.consolidateMediaDomains ? null : (media?.channel ?? media?.channelUrl);
    return channel ? { title: channel, address: media?.channelUrl ?? channel } : { title: domain, address: domain };
  };
  const keyOf = (post: Post): string => sourceOf(post).title.toLowerCase();
  const isListed = ({ domain, media }: Post): boolean =>
    [domain, media?.channel, media?.channelUrl].some((text) =>
      parts.some((part) => text?.toLowerCase().includes(part)),
    );

  return (judged) => {
    const wantsOwn = domains.includes(OWN_GROUP);
    if (wantsOwn && judged.kind === "comment")
      throw new Unavailable(`${OWN_GROUP} needs a post, and this is a comment`);
    const own = wantsOwn && judged.kind === "submission" ? keyOf(judged) : null;
    const counts = (post: Post): boolean =>
      domains.length > 0
        ? keyOf(post) === own || isListed(post)
        : categories.size === 0 || categories.has(categoryOf(post));
    return (items) => {
      const sources = new Map<string, Source>();
      for (const item of items) {
        if (item.kind !== "submission" || !counts(item)) continue;
        const source = sources.get(keyOf(item)) ?? { ...sourceOf(item), count: 0 };
        source.count += 1;
        sources.set(keyOf(item), source);
      }
      return [...sources.values()].sort((a, b) => b.count - a.count);
    };
  };
}

function categoryOf(post: Post): string {
  if (post.isSelf) return "self";
  if (isRedditMedia(post)) return "redditMedia";
  return post.media ? "media" : "link";
}

function combined(sources: Source[]): Source {
  const title = someOf(sources.map((source) => source.title)) || "the sources listed";
  return { title, address: title, count: sources.reduce((sum, { count }) => sum + count, 0) };
}

function dataOf(hits: Source[], named: Source[], total: number): Finding["data"] {
  const [largestCount, smallestCount] = [hits[0]?.count ?? 0, hits.at(-1)?.count ?? 0];
  const [largest, smallest] = [`${percentOf(largestCount, total)}%`, `${percentOf(smallestCount, total)}%`];
  const [domains, titles] = [named.map(({ address }) => address), named.map(({ title }) => title)];
  return {
    triggeredDomainCount: named.length,
    activityTotal: total,
    largestCount,
    largestPercentage: largest,
    largestPercent: largest,
    smallestCount,
    smallestPercentage: smallest,
    smallestPercent: smallest,
    countRange: [...new Set([smallestCount, largestCount])].join(" - "),
    percentRange: [...new Set([smallest, largest])].join(" - "),
    domains,
    domainsDelim: domains.join(", "),
    titles,
    titlesDelim: titles.join(", "),
  };
}
