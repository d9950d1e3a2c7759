import Type from "typebox";
import { durationParts, durationSchema, durationText } from "../model/duration.js";
import { filterSchemaOf } from "./filters/filter.js";
import { itemCriteriaSchema } from "./filters/index.js";
import { CLOSED, flag } from "./options.js";
import { includeAndExclude, subredditsSchema } from "./subreddits.js";

const subreddits = Type.Optional(
  Type.Union([Type.Object(includeAndExclude, CLOSED), subredditsSchema("Counts only items in these subreddits.")], {
    description: "The subreddits whose items count. A bare list means `include`.",
  }),
);

const state = (description: string): Type.TOptional<Type.TUnsafe<unknown>> =>
  Type.Optional(filterSchemaOf(itemCriteriaSchema, description));

const historyFilter = Type.Object(
  {
    subreddits,
    submissionState: state("A filter that posts must pass."),
    commentState: state("A filter that comments must pass."),
    activityState: state("A filter for the kinds of item that have none of their own here."),
  },
  { ...CLOSED, description: "Filters the items after they are counted off." },
);

const count = Type.Integer({ minimum: 1, description: "That many of the author's latest items." });

const fullWindow = Type.Object(
  {
    count: Type.Optional(count),
    duration: Type.Optional(durationSchema),
    satisfyOn: Type.Optional(
      Type.Enum(["any", "all"], {
        default: "any",
        description: "With both `count` and `duration`: `any` gives the shorter list, and `all` the longer.",
      }),
    ),
    fetch: Type.Optional(
      Type.Enum(["overview", "all", "submission", "submissions", "comment", "comments"], {
        description: "The kind of item that is counted off. Both, unless the rule says otherwise.",
      }),
    ),
    subreddits,
    filterOn: Type.Optional(
      Type.Object(
        {
          pre: Type.Optional(
            Type.Object(
              {
                ...historyFilter.properties,
                max: Type.Union([count, ...durationSchema.anyOf], {
                  description: "Reading stops with the page on which this many items, or this age, is reached.",
                }),
              },
              { ...CLOSED, description: "Filters the items before they are counted off." },
            ),
          ),
          post: Type.Optional(historyFilter),
        },
        { ...CLOSED, description: "Filters on the author's items." },
      ),
    ),
    debug: flag("Accepted, and has no effect."),
  },
  { ...CLOSED, minProperties: 1 },
);

const forms = [count, durationText, fullWindow, Type.Object(durationParts, { ...CLOSED, minProperties: 1 })] as const;

export type HistoryFilter = Type.Static<typeof historyFilter>;
export type FullWindow = Type.Static<typeof fullWindow>;
export type WindowOption = Type.Static<(typeof forms)[number]>;

export function windowSchema(more: { default?: number } = {}): Type.TUnsafe<WindowOption> {
  const description = "How much of the author's history to look at: a number of items, a length of time, or both.";
  return Type.Unsafe<WindowOption>(Type.Union([...forms], { description, ...more }));
}
