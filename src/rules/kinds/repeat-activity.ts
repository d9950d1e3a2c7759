import Type from "typebox";
import type { Item } from "../../model/item.js";
import type { Pattern, Patterns } from "../../model/patterns.js";
import { comparisonSchema, holds, parseComparison, weigh } from "../comparison.js";
import { isExternalLink, linkKey } from "../links.js";
import { CLOSED, flag } from "../options.js";
import { COST, defineRule, type Site } from "../rule.js";
import { isAlike, type Wording, wordingOf } from "../similarity.js";
import { bySubreddit, includeAndExclude } from "../subreddits.js";
import { quoted, slashed, vetted } from "../text-match.js";
import { compileWindow, outOf } from "../window.js";
import { windowSchema } from "../window-schema.js";

const DEFAULTS = { threshold: ">= 5", window: 100, matchScore: 85 };
const COMPARED_LENGTH = 200;

const transformation = Type.Object(
  {
    search: Type.String({ minLength: 1, description: "A text, in any case, or a `/pattern/flags`." }),
    replace: Type.String({ description: "What takes its place." }),
  },
  CLOSED,
);

/** `wording` is that of the title, for an external link. */
interface Content {
  link: string | null;
  wording: Wording;
}

interface Streak {
  length: number;
  content: Content;
}

/** Shared by all the rules that have no transformations. */
const untransformed = new WeakMap<Item, Content>();

export const repeatActivity = defineRule({
  kind: "repeatActivity",
  schema: Type.Object(
    {
      threshold: Type.Optional(comparisonSchema("The length of the longest streak.", { default: DEFAULTS.threshold })),
      window: Type.Optional(windowSchema({ default: DEFAULTS.window })),
      lookAt: Type.Optional(
        Type.Enum(["all", "submissions"], { default: "all", description: "The kind of item in the window." }),
      ),
      gapAllowance: Type.Optional(
        Type.Integer({ minimum: 0, default: 0, description: "How many other items may stand between two repeats." }),
      ),
      minWordCount: Type.Optional(
        Type.Number({ minimum: 0, default: 1, description: "Comments and text posts with fewer words are left out." }),
      ),
      keepRemoved: flag("Also counts removed items.", { default: false }),
      useSubmissionAsReference: flag("Counts only repeats of the judged item's own content.", { default: true }),
      matchScore: Type.Optional(
        Type.Number({
          minimum: 0,
          default: DEFAULTS.matchScore,
          description: "How alike two texts must be, out of 100.",
        }),
      ),
      transformations: Type.Optional(
        Type.Array(transformation, { description: "Replacements made in each text, in order, before comparing." }),
      ),
      ...includeAndExclude,
    },
    { description: "Finds streaks of the same link or nearly the same text in the author's history." },
  ),
  variables: {
    count: "The length of the longest streak",
    largestRepeat: "The same as `count`",
    totalTriggeringSets: "The number of streaks that meet the threshold",
    threshold: "The threshold",
    gapAllowance: "The gap allowance",
    url: "The judged post's link",
    window: "The extent of the window, in words",
  },
  compile(options, site) {
    const { threshold = DEFAULTS.threshold, matchScore = DEFAULTS.matchScore, gapAllowance = 0 } = options;
    const { minWordCount = 1, keepRemoved = false, useSubmissionAsReference = true } = options;
    const comparison = parseComparison(threshold, site.at("threshold"));
    const window = compileWindow(options.window ?? DEFAULTS.window, site.at("window"), options.lookAt);
    const sieve = bySubreddit(options, site);
    const contentOf = compileContent(options.transformations ?? [], site.at("transformations"));
    const counts = (item: Item): boolean =>
      (keepRemoved || item.standing !== "removed") && hasWords(item, minWordCount);
    const same = (a: Content, b: Content): boolean =>
      a.link === null && b.link === null ? isAlike(a.wording, b.wording, matchScore) : a.link === b.link;
    const sameTitle = (a: Content, b: Content): boolean =>
      a.link !== null && b.link !== null && isAlike(a.wording, b.wording, matchScore);

    function streaksIn(contents: Content[], own: Content): Streak[] {
      if (useSubmissionAsReference) return streaksOfOne(contents, gapAllowance, (content) => same(own, content));
      const byTitle = streaksOf(contents, gapAllowance, sameTitle);
      const byContent = streaksOf(contents, gapAllowance, same);
      const known = new Map(byContent.map(({ content, length }) => [content, length]));
      const further = byTitle.filter(({ content, length }) => length > (known.get(content) ?? 1));
      return [...byContent, ...further.map(({ length, content }) => ({ length, content: { ...content, link: null } }))];
    }

    return {
      cost: COST.history,
      async evaluate(context) {
        const { item, patterns } = context;
        const slice = await window.read(context);
        const items = ((await sieve?.(slice.items, context)) ?? slice.items).filter(counts);
        const streaks = streaksIn(
          items.map((each) => contentOf(each, patterns)),
          contentOf(item, patterns),
        );
        const [longest] = streaks.sort((a, b) => b.length - a.length);
        const count = longest?.length ?? 0;
        const what =
          longest && count > 1
            ? ` of ${quoted(longest.content.link === null ? longest.content.wording.text : longest.content.link)}`
            : "";
        const fact = `the longest streak${what} is ${outOf(count, items.length, slice)}`;
        const data = {
          count,
          largestRepeat: count,
          totalTriggeringSets: streaks.filter(({ length }) => holds(comparison, length, items.length)).length,
          threshold,
          gapAllowance,
          url: item.kind === "submission" ? item.url : undefined,
          window: slice.extent,
        };
        return { ...weigh(comparison, fact, count, items.length), data };
      },
    };
  },
});

/** Each item continues the longest streak that one of the items within reach before it is in. */
function streaksOf(contents: Content[], gap: number, same: (a: Content, b: Content) => boolean): Streak[] {
  const streakAt: Streak[] = [];
  for (const [index, content] of contents.entries()) {
    let best: Streak | undefined;
    for (let earlier = index - 1; earlier >= Math.max(0, index - gap - 1); earlier--) {
      const [streak, neighbour] = [streakAt[earlier], contents[earlier]];
      if (streak && neighbour && streak.length > (best?.length ?? 0) && same(neighbour, content)) best = streak;
    }
    best ??= { length: 0, content };
    best.length += 1;
    streakAt.push(best);
  }
  return [...new Set(streakAt)];
}

function streaksOfOne(contents: Content[], gap: number, isRepeat: (content: Content) => boolean): Streak[] {
  const streaks: Streak[] = [];
  let others = 0;
  for (const content of contents) {
    if (!isRepeat(content)) {
      others += 1;
      continue;
    }
    const open = others <= gap ? streaks.at(-1) : undefined;
    if (open) open.length += 1;
    else streaks.push({ length: 1, content });
    others = 0;
  }
  return streaks;
}

function hasWords(item: Item, least: number): boolean {
  if (item.kind === "submission" && !item.isSelf) return true;
  if (least <= 1 && /\S/.test(item.kind === "comment" ? item.body : item.title)) return true;
  const text = (item.kind === "comment" ? item.body : `${item.title} ${item.body}`).trim();
  return (text ? text.split(/\s+/, Math.ceil(least)).length : 0) >= least;
}

function compileContent(
  transformations: Type.Static<typeof transformation>[],
  site: Site,
): (item: Item, patterns: Patterns) => Content {
  const steps = transformations.map(({ search, replace }, index): [Pattern, string] => {
    const { source, flags } = slashed(search) ?? { source: search.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), flags: "" };
    return [vetted({ source, flags: flags || "gi" }, site.at(index, "search")), replace];
  });
  const worked = steps.length > 0 ? new WeakMap<Item, Content>() : untransformed;
  return (item, patterns) => {
    const content = worked.get(item) ?? {
      link: item.kind === "submission" && isExternalLink(item) ? linkKey(item.url) : null,
      wording: wordingOf(
        steps.reduce((text, [pattern, replace]) => patterns.replace(pattern, replace, [text])[0] ?? text, textOf(item)),
      ),
    };
    worked.set(item, content);
    return content;
  };
}

function textOf(item: Item): string {
  if (item.kind === "comment") return item.body.slice(0, COMPARED_LENGTH);
  return item.isSelf ? item.title + item.body.slice(0, COMPARED_LENGTH) : item.title;
}
