import Type from "typebox";
import type { AccountDetail, ActiveAccount } from "../../model/account.js";
import { describeSeconds } from "../../model/duration.js";
import { Unavailable } from "../../model/errors.js";
import { AUTOMODERATOR, sameName } from "../../model/item.js";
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
import { orElse } from "../logic.js";
import { listOf } from "../options.js";
import { COST, type Context, known } from "../rule.js";
import { compileTextMatch, quoted } from "../text-match.js";
import { type Properties, type Property, property } from "./filter.js";
import { flairProperty } from "./flair.js";
import { modActions, userNotes } from "./notes.js";

const INACTIVE = { suspended: "is suspended", missing: "is shadowbanned or deleted", unreadable: "cannot be read" };

const texts = (description: string): Type.TUnion<[Type.TString, Type.TArray<Type.TString>]> =>
  Type.Union([Type.String(), Type.Array(Type.String())], { description });

export async function activeAccount({ evidence }: Context, detail: AccountDetail): Promise<ActiveAccount> {
  const account = await evidence.account(detail);
  if (account.status !== "active") throw new Unavailable(`the author's account ${INACTIVE[account.status]}`);
  return account;
}

/** `words` holds what is said of the author when it is true, then when it is false. */
function fact(
  description: string,
  cost: number,
  words: [string, string],
  read: (context: Context) => Promise<boolean>,
): Property {
  return property(Type.Boolean({ description }), (wanted) => ({
    cost,
    async evaluate(context) {
      const found = await read(context);
      return { met: found === wanted, because: `the author ${words[found ? 0 : 1]}` };
    },
  }));
}

function karma(key: "linkKarma" | "commentKarma", label: string): Property {
  const schema = comparisonSchema(`The author's ${label}. A percentage is of their total karma.`);
  return property(schema, (text, site) => {
    const comparison = parseComparison(text, site);
    return {
      cost: COST.account,
      async evaluate(context) {
        const account = await activeAccount(context, comparison.percent ? "profile" : "karma");
        const total = comparison.percent ? known(account.totalKarma, "the author's total karma") : 0;
        const outOf = comparison.percent ? ` of ${total} in all` : "";
        return weigh(comparison, `the author has ${account[key]} ${label}${outOf}`, account[key], total);
      },
    };
  });
}

async function provenAge({ now, evidence }: Context, mayRead: boolean): Promise<number> {
  if (!evidence.oldestKnown) return 0;
  const oldest = await evidence.oldestKnown();
  if (oldest !== null || !mayRead) return now - (oldest ?? now);
  const history = await orElse(
    evidence.history("overview", () => true),
    null,
  );
  return now - (history?.items.at(-1)?.createdAt ?? now);
}

const age = property(ageSchema("The age of the author's account, such as `< 30 days`."), (text) => {
  const comparison = parseAge(text);
  const finding = (seconds: number, lead: string): { met: boolean; because: string } => {
    const met = holds(comparison, seconds);
    return { met, because: `the account is ${lead}${describeSeconds(seconds)} old, ${standing(comparison, met)}` };
  };
  return {
    cost: COST.account,
    async evaluate(context) {
      // A test for young accounts lets most authors through to the check that reads their history.
      const proven = await provenAge(context, context.historyAhead === true && comparison.operator.startsWith("<"));
      if (proven > comparison.value) return finding(proven, "at least ");
      return finding(context.now - (await activeAccount(context, "age")).createdAt, "");
    },
  };
});

export const authorProperties: Properties = {
  name: property(texts("Names, each matched whole and in any case, or `/patterns/`."), (value, site) => {
    const names = listOf(value).map((name) => name.trim().replace(/^\/?u\/([\w-]+)\/?$/i, "$1"));
    const matches = compileTextMatch(names, "whole", site);
    return {
      cost: COST.free,
      evaluate({ item: { author }, patterns }) {
        if (author === null) return { met: false, because: "the author's account is deleted" };
        const met = matches(author, patterns);
        return { met, because: `u/${author} is ${met ? "" : "not "}among the names listed` };
      },
    };
  }),
  flairText: flairProperty("the author's flair", ({ item }) => item.authorFlair.text),
  flairCssClass: flairProperty("the author's flair class", ({ item }) => item.authorFlair.css),
  flairTemplate: flairProperty("the author's flair template", ({ item }) => item.authorFlair.templateId),
  isMod: fact(
    "Whether the author moderates this subreddit. AutoModerator does.",
    COST.shared,
    ["is a moderator", "is not a moderator"],
    async ({ item: { author }, evidence }) =>
      sameName(author, AUTOMODERATOR) || (await evidence.moderators()).some((name) => sameName(name, author)),
  ),
  isContributor: fact(
    "Whether the author is an approved user here.",
    COST.account,
    ["is an approved user", "is not an approved user"],
    ({ evidence }) => evidence.isContributor(),
  ),
  age,
  linkKarma: karma("linkKarma", "post karma"),
  commentKarma: karma("commentKarma", "comment karma"),
  totalKarma: property(comparisonSchema("The author's total karma, as Reddit gives it."), (text, site) => {
    const comparison = parsePlainComparison(text, site);
    return {
      cost: COST.account,
      async evaluate(context) {
        const total = known((await activeAccount(context, "profile")).totalKarma, "the author's total karma");
        return weigh(comparison, `the author has ${total} karma`, total);
      },
    };
  }),
  verified: fact(
    "Whether the author has a verified email address.",
    COST.account,
    ["has a verified email address", "has no verified email address"],
    async (context) => known((await activeAccount(context, "profile")).verifiedEmail, "the author's email status"),
  ),
  shadowBanned: fact(
    "Whether Reddit answers that the author's account does not exist.",
    COST.account,
    ["is shadowbanned or deleted", "is not shadowbanned"],
    async ({ evidence }) => {
      const { status } = await evidence.account("karma");
      if (status === "unreadable") throw new Unavailable(`the author's account ${INACTIVE[status]}`);
      return status === "missing";
    },
  ),
  description: property(texts("Texts or `/patterns/` to find in the author's profile description."), (value, site) => {
    const matches = compileTextMatch(listOf(value), "part", site);
    return {
      cost: COST.account,
      async evaluate(context) {
        const text = known((await activeAccount(context, "profile")).description, "the author's profile description");
        const met = matches(text, context.patterns);
        return {
          met,
          because: `the author's profile description ${quoted(text)} ${met ? "matches" : "does not match"}`,
        };
      },
    };
  }),
  userNotes,
  modActions,
};
