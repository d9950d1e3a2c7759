import Type from "typebox";
import { type Item, sameName } from "../model/item.js";
import { CLOSED, flag, IGNORED_EXCLUDE } from "./options.js";
import type { Context, Site } from "./rule.js";
import { compileTextMatch, slashed, type TextMatch } from "./text-match.js";

/** Keeps some of the items, in their order. */
export type Sieve = (items: Item[], context: Context) => Promise<Item[]>;

const described = Type.Object(
  {
    name: Type.Optional(Type.String({ description: "A name or a `/pattern/`." })),
    over18: flag("Whether the subreddit is marked NSFW."),
    quarantine: flag("Whether it is quarantined."),
    isUserProfile: flag("Whether it is someone's profile."),
    isOwnProfile: flag("Whether it is the author's own profile."),
  },
  { ...CLOSED, minProperties: 1 },
);

const entry = Type.Union([Type.String(), described]);

type Entry = Type.Static<typeof entry>;

export function subredditsSchema(description: string, minItems = 0): Type.TArray<typeof entry> {
  return Type.Array(entry, {
    minItems,
    description: `${description} Each is a name, a \`/pattern/\` or a set of properties.`,
  });
}

export const includeAndExclude = {
  include: Type.Optional(subredditsSchema("Counts only items in these subreddits.")),
  exclude: Type.Optional(subredditsSchema("Leaves out items in these subreddits. Ignored if `include` has any.")),
};

function bareName(name: string): string {
  if (slashed(name) && !/^\/[ru]\/\w+\/?$/.test(name)) return name;
  return name
    .trim()
    .replace(/^\/?r\/|\/$/gi, "")
    .replace(/^\/?u\//i, "u_");
}

export function inSubreddits(entries: Entry[], site: Site): Sieve {
  const matchOf = (names: string[], place: Site): TextMatch => compileTextMatch(names.map(bareName), "whole", place);
  const isNamed = matchOf(
    entries.map((each) => (typeof each === "string" ? each : "")),
    site,
  );
  const others = entries.flatMap((each, index) => {
    if (typeof each === "string") return [];
    return [{ ...each, isNamed: each.name === undefined ? null : matchOf([each.name], site.at(index, "name")) }];
  });
  return async (items, { item, evidence, patterns }) => {
    const names = [...new Set(items.map(({ subreddit }) => subreddit))];
    const kept = new Set(names.filter((name) => isNamed(name, patterns)));
    for (const { isNamed: fits, isUserProfile, isOwnProfile, over18, quarantine } of others) {
      let fitting = names.filter(
        (name) =>
          !kept.has(name) &&
          (fits?.(name, patterns) ?? true) &&
          agrees(isUserProfile, name.startsWith("u_")) &&
          agrees(isOwnProfile, sameName(name, `u_${item.author}`)),
      );
      if (fitting.length > 0 && (over18 ?? quarantine) !== undefined) {
        const facts = new Map((await evidence.subreddits(fitting)).map((each) => [each.name.toLowerCase(), each]));
        fitting = fitting.filter((name) => {
          const found = facts.get(name.toLowerCase());
          return found && agrees(over18, found.nsfw) && agrees(quarantine, found.quarantined);
        });
      }
      for (const name of fitting) kept.add(name);
    }
    return items.filter(({ subreddit }) => kept.has(subreddit));
  };
}

/** Null where the lists keep everything. */
export function bySubreddit(
  { include = [], exclude = [] }: { include?: Entry[]; exclude?: Entry[] },
  site: Site,
): Sieve | null {
  if (include.length > 0 && exclude.length > 0) site.at("exclude").warn(IGNORED_EXCLUDE);
  if (include.length > 0) return inSubreddits(include, site.at("include"));
  if (exclude.length === 0) return null;
  const excluded = inSubreddits(exclude, site.at("exclude"));
  return async (items, context) => {
    const dropped = new Set(await excluded(items, context));
    return items.filter((item) => !dropped.has(item));
  };
}

function agrees(wanted: boolean | undefined, found: boolean): boolean {
  return wanted === undefined || wanted === found;
}
