import Type from "typebox";
import { describeSeconds } from "../../model/duration.js";
import { Unavailable } from "../../model/errors.js";
import type { Item, Post } from "../../model/item.js";
import {
  ageSchema,
  comparisonSchema,
  holds,
  parseAge,
  parseComparison,
  parsePlainComparison,
  standing,
  weigh,
} from "../comparison.js";
import { isRedditMedia } from "../links.js";
import { listOf } from "../options.js";
import { COST, type Context, known } from "../rule.js";
import { compileTextMatch, quoted } from "../text-match.js";
import { createdOn } from "./created-on.js";
import { compileFilter, criteriaSchemaOf, filterSchemaOf, type Properties, type Property, property } from "./filter.js";
import { flairProperty } from "./flair.js";
import { reports } from "./reports.js";

/** What only a post has is read, for a comment, from the post that it is under. */
async function postOf({ item, evidence }: Context): Promise<Post> {
  const post = item.kind === "submission" ? item : await evidence.item(item.postId);
  if (post.kind !== "submission") throw new Unavailable("the comment's post cannot be read");
  return post;
}

function state(words: string, read: (item: Item) => boolean): Property {
  return property(Type.Boolean({ description: `Whether the item is ${words}.` }), (wanted) => ({
    cost: COST.free,
    evaluate: ({ item }) => ({ met: read(item) === wanted, because: `it is ${read(item) ? "" : "not "}${words}` }),
  }));
}

function postState(words: string, read: (post: Post) => boolean): Property {
  return property(Type.Boolean({ description: `Whether the post is ${words}.` }), (wanted) => ({
    cost: COST.free,
    async evaluate(context) {
      const found = read(await postOf(context));
      return { met: found === wanted, because: `the post is ${found ? "" : "not "}${words}` };
    },
  }));
}

const sourceName = Type.String({
  pattern: "^(?:user|poll(?::(?:newSub|newComm|unmoderated|modqueue))?|dispatch(?::.+)?)$",
  title: "poll, poll:LISTING, dispatch, dispatch:IDENTIFIER or user",
});

const postProperties: Properties = {
  removed: state("removed", (item) => item.standing === "removed"),
  filtered: state("filtered into the mod queue", (item) => item.standing === "filtered"),
  deleted: state("deleted", (item) => item.standing === "deleted"),
  approved: state("approved", (item) => item.approved),
  spam: state("marked as spam", (item) => item.spam),
  locked: state("locked", (item) => item.locked),
  stickied: state("stickied", (item) => item.stickied),
  distinguished: state("distinguished", (item) => item.distinguished),
  score: property(comparisonSchema("The item's score."), (text, site) => {
    const comparison = parsePlainComparison(text, site);
    return { cost: COST.free, evaluate: ({ item }) => weigh(comparison, `its score is ${item.score}`, item.score) };
  }),
  age: property(ageSchema("The item's age, such as `> 2 hours`."), (text) => {
    const comparison = parseAge(text);
    return {
      cost: COST.free,
      evaluate: ({ item: { createdAt }, now }) =>
        weigh(comparison, `it is ${describeSeconds(now - createdAt)} old`, now - createdAt),
    };
  }),
  createdOn,
  reports,
  source: property(
    Type.Union([sourceName, Type.Array(sourceName)], { description: "How the item came to be judged." }),
    (value) => {
      const wanted = listOf(value).map((name) => name.toLowerCase());
      return {
        cost: COST.free,
        evaluate: ({ source }) => ({
          met: wanted.some((name) => name === source.toLowerCase() || name === source.split(":")[0]),
          because: `it came in by ${source}`,
        }),
      };
    },
  ),
  is_self: postState("a text post", (post) => post.isSelf),
  over_18: postState("marked NSFW", (post) => post.nsfw),
  spoiler: postState("marked as a spoiler", (post) => post.spoiler),
  pinned: postState("pinned to its author's profile", (post) => known(post.pinned, "whether it is pinned")),
  isRedditMediaDomain: postState("an image or video that Reddit hosts", isRedditMedia),
  link_flair_text: flairProperty("the post's flair", async (context) => (await postOf(context)).flair.text),
  link_flair_css_class: flairProperty("the post's flair class", async (context) => (await postOf(context)).flair.css),
  flairTemplate: flairProperty(
    "the post's flair template",
    async (context) => (await postOf(context)).flair.templateId,
  ),
  title: property(
    Type.Union([Type.String(), Type.Array(Type.String())], {
      description:
        "A `/pattern/flags` for the title. Without slashes: a pattern with `checks`, a text to find with `runs`.",
    }),
    (value, site) => {
      const matches = compileTextMatch(listOf(value), site.dialect === "runs" ? "part" : "pattern", site);
      return {
        cost: COST.free,
        async evaluate(context) {
          const { item, patterns } = context;
          const title = (item.kind === "comment" ? item.postTitle : undefined) ?? (await postOf(context)).title;
          const met = matches(title, patterns);
          return { met, because: `the title ${quoted(title)} ${met ? "matches" : "does not match"}` };
        },
      };
    },
  ),
  upvoteRatio: property(
    Type.Union([comparisonSchema("In percent."), Type.Number({ minimum: 0, maximum: 100 })], {
      description: "The percentage of the post's votes that are upvotes. A bare number means at least that.",
    }),
    (value) => {
      const comparison = {
        ...parseComparison(typeof value === "number" ? `>= ${value.toFixed(2)}` : value),
        percent: false,
      };
      return {
        cost: COST.free,
        async evaluate(context) {
          const percent = Math.round(known((await postOf(context)).upvoteRatio, "the upvote ratio") * 1e6) / 1e4;
          return weigh(comparison, `the post is ${percent}% upvoted`, percent);
        },
      };
    },
  ),
};

const depth = property(comparisonSchema("How deep a comment lies. A top-level comment is 0."), (text, site) => {
  const comparison = parsePlainComparison(text, site);
  return {
    cost: COST.account,
    async evaluate({ item, evidence }) {
      if (item.kind !== "comment") return { met: false, because: "it is not a comment" };
      let found = 0;
      let { parentId } = item;
      // Each step up costs a call, so the climb ends once the result is certain.
      while (parentId.startsWith("t1_")) {
        found += 1;
        const met = holds(comparison, found);
        if (met === holds(comparison, Infinity)) {
          return { met, because: `its depth is ${found} or more, ${standing(comparison, met)}` };
        }
        const parent = await evidence.item(parentId);
        parentId = parent.kind === "comment" ? parent.parentId : parent.id;
      }
      return weigh(comparison, `its depth is ${found}`, found);
    },
  };
});

export const itemProperties: Properties = {
  ...postProperties,
  op: state("by the post's author", (item) => item.kind === "submission" || known(item.byOp, "who wrote the post")),
  depth,
  submissionState: property(
    filterSchemaOf(criteriaSchemaOf(postProperties, {}), "A filter on the post that a comment is under."),
    (value, site) => {
      const filter = compileFilter(postProperties, value, site);
      return {
        cost: COST.account,
        async evaluate(context) {
          const { met, because } = await filter.evaluate({ ...context, item: await postOf(context) });
          return { met, because: `as for its post, ${because}` };
        },
      };
    },
  ),
};
