import type { Lacks } from "../../src/model/config.js";
import { fieldsOf, listOf } from "../../src/reddit/raw.js";

const ACTION_FIELDS = ["action", "details", "description", "activityType", "referencesCurrentActivity"];

/** By a rule's kind or a criterion's name: what it needs that Devvit does not give. */
const MISSING = new Map<string, (value: unknown) => string | false>([
  ["upvoteRatio", () => "a post's upvote ratio"],
  ["pinned", () => "whether a post is pinned to a profile"],
  ["shadowBanned", () => "whether an account that cannot be read is shadowbanned, suspended or deleted"],
  [
    "history",
    (options) =>
      listOf(fieldsOf(options).criteria).some((each) => /\bop\b/i.test(String(fieldsOf(each).comment))) &&
      "which comments in a history are under the author's own posts (`OP`)",
  ],
  [
    "modActions",
    (list) =>
      listOf(list).some((each) => ACTION_FIELDS.some((key) => key in fieldsOf(each))) &&
      "more of a moderator's action than its type",
  ],
]);

export const lacks: Lacks = (name, value) => {
  const missing = MISSING.get(name)?.(value);
  return missing ? `\`${name}\` is undecided where it needs what Devvit does not give: ${missing}.` : undefined;
};
