import { dirname, resolve } from "node:path";
import JSON5 from "json5";
import { unwrapWikiText } from "../config/decode.js";
import { isBlock } from "../config/place.js";
import { closest } from "../config/wording.js";
import type { Account, SubredditInfo } from "../model/account.js";
import type { Item } from "../model/item.js";
import { parseItem } from "../reddit/parse-item.js";
import { count, fieldsOf, listOf, type Raw, text } from "../reddit/raw.js";
import { BadFile, readSource } from "./files.js";

/** A piece of Reddit, frozen at one moment. Names of users, subreddits and pages are in lower case as keys. */
export interface Snapshot {
  now: number;
  subreddit: string;
  moderators: string[];
  contributors: string[];
  wiki: Map<string, string>;
  accounts: Map<string, Account>;
  subreddits: Map<string, SubredditInfo>;
  items: Map<string, Item>;
  /** Each author's items, newest first. */
  histories: Map<string, Item[]>;
  /** An image's address to the absolute path of its file. */
  images: Map<string, string>;
  /** The items to judge, in order. */
  check: Item[];
}

const LARGEST_SNAPSHOT = 256 * 1024 * 1024;
/** The year 5138 in seconds, and 1973 in milliseconds. */
const LATEST_MOMENT = 1e11;
const MOST_FAULTS_SHOWN = 10;

const isListOf = (fits: (entry: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(fits);
const isTexts = (value: unknown): boolean => isBlock(value) && Object.values(value).every(isText);
const isText = (value: unknown): boolean => typeof value === "string";
const isMoment = (value: unknown): boolean => typeof value === "number" && value >= 0 && value < LATEST_MOMENT;

const KEYS: Record<string, { fits: (value: unknown) => boolean; wanted: string; required?: true }> = {
  now: { fits: isMoment, wanted: "a moment in epoch seconds, such as 1750000000", required: true },
  subreddit: { fits: isText, wanted: "the subreddit's name", required: true },
  things: { fits: Array.isArray, wanted: "a list of posts and comments", required: true },
  check: { fits: isListOf(isText), wanted: "a list of the fullnames to judge", required: true },
  moderators: { fits: isListOf(isText), wanted: "a list of names" },
  contributors: { fits: isListOf(isText), wanted: "a list of names" },
  accounts: {
    fits: isListOf((entry) => isText(fieldsOf(entry).name)),
    wanted: 'a list of accounts, each with a "name"',
  },
  subreddits: { fits: isListOf(isBlock), wanted: "a list of subreddits as Reddit describes them" },
  wiki: { fits: isTexts, wanted: "an object that gives each page's text" },
  images: { fits: isTexts, wanted: "an object that gives each image's file" },
};

/** Throws `BadFile`. */
export async function readSnapshot(path: string): Promise<Snapshot> {
  const source = await readSource(path, LARGEST_SNAPSHOT);
  return parseSnapshot(parseJson(source.text, path), path);
}

/** `path` names it in errors, and images are found beside it. Throws `BadFile`. */
export function parseSnapshot(value: unknown, path: string = "snapshot"): Snapshot {
  const refuseFor = (faults: string[]): void => {
    const more = faults.length > MOST_FAULTS_SHOWN ? `, and ${faults.length - MOST_FAULTS_SHOWN} more` : "";
    if (faults.length > 0) throw new BadFile(path, faults.slice(0, MOST_FAULTS_SHOWN).join("; ") + more);
  };
  if (!isBlock(value)) throw new BadFile(path, "a snapshot must be a JSON object");
  refuseFor(faultyKeys(value));

  const subreddit = String(value.subreddit).replace(/^\/?r\//i, "");
  const parsed = listOf(value.things)
    .map(fieldsOf)
    .map(({ kind, data }) => parseItem({ kind, data: { subreddit, ...fieldsOf(data) } }));
  const items = new Map(parsed.flatMap((item) => (item ? [[item.id, item] as const] : [])));
  const check = value.check as string[];
  refuseFor([
    ...parsed.flatMap((item, index) => faultOfThing(item, listOf(value.things)[index], index)),
    ...listOf(value.accounts).flatMap((account) => faultOfTime(fieldsOf(account), `u/${text(fieldsOf(account).name)}`)),
    ...check.filter((id) => !items.has(id)).map((id) => `"check" names ${id}, which is not among "things"`),
  ]);

  const histories = new Map<string, Item[]>();
  for (const item of [...items.values()].sort((a, b) => b.createdAt - a.createdAt)) {
    const author = item.author?.toLowerCase();
    if (author && !histories.get(author)?.push(item)) histories.set(author, [item]);
  }
  const texts = (key: string): [string, string][] => Object.entries(fieldsOf(value[key]) as Record<string, string>);
  return {
    now: Number(value.now),
    subreddit,
    moderators: listOf(value.moderators) as string[],
    contributors: listOf(value.contributors) as string[],
    wiki: new Map(texts("wiki").map(([page, content]) => [page.toLowerCase(), content])),
    accounts: byName(listOf(value.accounts).map(fieldsOf).map(toAccount)),
    subreddits: byName(listOf(value.subreddits).map(fieldsOf).map(toSubreddit)),
    items,
    histories,
    images: new Map(texts("images").map(([url, file]) => [url, resolve(dirname(path), file)])),
    check: check.flatMap((id) => items.get(id) ?? []),
  };
}

/** JSON5 is far slower, so it is asked only to forgive comments, trailing commas and a code fence, or to name the line. */
export function parseJson(json: string, path: string): unknown {
  if (json.trim() === "") throw new BadFile(path, "the file is empty");
  try {
    return JSON.parse(json);
  } catch {
    try {
      return JSON5.parse(unwrapWikiText(json));
    } catch (error) {
      const { lineNumber, columnNumber, message } = error as SyntaxError & { lineNumber: number; columnNumber: number };
      const cause = message.includes("end of input") ? "the JSON ends too early" : "this is not valid JSON";
      throw new BadFile(`${path}:${lineNumber}:${columnNumber}`, cause);
    }
  }
}

function faultyKeys(snapshot: Raw): string[] {
  return Object.entries(KEYS).flatMap(([key, { fits, wanted, required }]) => {
    const value = snapshot[key] ?? undefined;
    if (value !== undefined) return fits(value) ? [] : [`"${key}" must be ${wanted}`];
    const typo = Object.keys(snapshot).find((other) => !(other in KEYS) && closest(other, [key]));
    if (typo) return [`"${typo}" is not a key of a snapshot, and probably means "${key}"`];
    return required ? [`the snapshot needs "${key}": ${wanted}`] : [];
  });
}

function faultOfThing(item: Item | null, thing: unknown, index: number): string[] {
  if (!item) return [`entry ${index + 1} of "things" needs a "kind" of t1 or t3, and "data" with a "name"`];
  return faultOfTime(fieldsOf(fieldsOf(thing).data), item.id);
}

function faultOfTime({ created_utc: created }: Raw, name: string): string[] {
  return isMoment(created ?? 0) ? [] : [`"created_utc" of ${name} must be in epoch seconds`];
}

function byName<Named extends { name: string }>(all: Named[]): Map<string, Named> {
  return new Map(all.map((each) => [each.name.toLowerCase(), each]));
}

function toAccount(data: Raw): Account {
  const name = String(data.name);
  if (data.is_suspended === true) return { status: "suspended", name };
  const createdAt = count(data.created_utc);
  if (createdAt === null) return { status: "unreadable", name };
  const [linkKarma, commentKarma] = [count(data.link_karma) ?? 0, count(data.comment_karma) ?? 0];
  return {
    status: "active",
    name,
    createdAt,
    linkKarma,
    commentKarma,
    totalKarma: count(data.total_karma) ?? linkKarma + commentKarma,
    verifiedEmail: data.has_verified_email === true,
    description: text(fieldsOf(data.subreddit).public_description) ?? "",
  };
}

function toSubreddit(data: Raw): SubredditInfo {
  return { name: text(data.display_name) ?? "", nsfw: data.over18 === true, quarantined: data.quarantine === true };
}
