import { inUtc } from "../model/calendar.js";
import { describeSeconds } from "../model/duration.js";
import { type Item, itemUrl, REDDIT_SITE } from "../model/item.js";
import { cut, oneLine } from "../model/text.js";
import { laterValue } from "../model/verdict.js";
import type { Evaluated, Scene } from "./compiled.js";
import { activeAccount } from "./filters/author.js";
import { orElse } from "./logic.js";
import { escapeRedditMarkdown } from "./markdown.js";
import { readUsernotes } from "./usernotes-page.js";

/** A value that is put into a template without escaping, because no user can shape it. */
export class Trusted {
  readonly markdown: string;
  readonly plain: string;

  constructor(markdown: string, plain = markdown) {
    this.markdown = markdown;
    this.plain = plain;
  }
}

const UNKNOWN = "unknown";
const OUTCOME_WORDS = { triggered: "triggered", clear: "not triggered", skipped: "skipped", unknown: "undecided" };

/** `words` holds every part of every name that the templates use. */
export async function viewOf(scene: Scene, words: Set<string>): Promise<object> {
  const { item, check, planned } = scene;
  const permalink = address(itemUrl(item));
  const subreddit = redditName(item.subreddit);
  const rules = leaves(scene.rules);
  const triggered = everyRule(scene.rules).filter(({ outcome }) => outcome === "triggered");
  const broken = leaves(scene.rules, true);
  const compose = `to=${encodeURIComponent(`/r/${item.subreddit}`)}&message=${encodeURIComponent(itemUrl(item))}`;
  return {
    item: {
      ...itemView(item, scene.now),
      permalink,
      subreddit,
      author: Object.assign(redditName(item.author ?? "[deleted]"), await authorView(scene, words)),
      notes: words.has("notes") ? await orElse(notesView(scene), {}) : {},
    },
    check,
    rules: byName(
      triggered.map(({ name, kind, because, data }) => {
        const url = typeof data?.url === "string" ? { url: address(data.url) } : {};
        return [name, { ...data, ...url, name, kind, triggered: true, result: because, text: because }];
      }),
    ),
    actions: byName(
      planned.map(({ name, kind, dryRun }, index) => {
        const later = (field: "id" | "permalink"): Trusted => new Trusted(laterValue(index, field));
        return [name ?? kind, { name: name ?? kind, kind, dryRun, id: later("id"), permalink: later("permalink") }];
      }),
    ),
    violations: list(broken.map(({ name, because }) => `${name}: ${because}`)),
    ruleSummary: list(rules.map(({ name, outcome, because }) => `${name}, ${OUTCOME_WORDS[outcome]}: ${because}`)),
    actionSummary: list(planned.map(({ name, kind, dryRun }) => `${name ?? kind}${dryRun ? " (dry run)" : ""}`)),
    manager: subreddit,
    subName: subreddit,
    permaLink: permalink,
    modmailLink: address(`${REDDIT_SITE}/message/compose?${compose}`),
    botLink: address(`${REDDIT_SITE}/r/${item.subreddit}/about/moderators`),
  };
}

function itemView(item: Item, now: number): object {
  const title = item.kind === "submission" ? item.title : cut(oneLine(item.body), 50);
  const reportsBy = (moderators: boolean): number =>
    item.reports.reduce((sum, { moderator, count }) => sum + ((moderator !== null) === moderators ? count : 0), 0);
  return {
    kind: item.kind,
    id: item.id,
    title,
    shortTitle: cut(title, 15),
    age: describeSeconds(now - item.createdAt),
    votes: item.score,
    reports: item.reportCount,
    modReports: reportsBy(true),
    userReports: reportsBy(false),
    op: item.kind === "submission" || item.byOp,
    ...(item.kind === "submission" && {
      url: address(item.url),
      nsfw: item.nsfw,
      spoiler: item.spoiler,
      upvoteRatio: item.upvoteRatio === undefined ? UNKNOWN : `${Math.round(item.upvoteRatio * 100)}%`,
    }),
  };
}

async function authorView(scene: Scene, words: Set<string>): Promise<object> {
  const { author, authorFlair } = scene.item;
  const free = { name: redditName(author ?? "[deleted]"), flairText: authorFlair.text };
  const names = (...keys: string[]): boolean => words.has("author") && keys.some((key) => words.has(key));
  const detail = names("totalKarma", "verified") ? "profile" : names("linkKarma", "commentKarma") ? "karma" : "age";
  if (detail === "age" && !names("age")) return free;

  const account = await orElse(activeAccount(scene, detail), null);
  return {
    ...free,
    age: account ? describeSeconds(scene.now - account.createdAt) : UNKNOWN,
    linkKarma: account?.linkKarma ?? UNKNOWN,
    commentKarma: account?.commentKarma ?? UNKNOWN,
    totalKarma: account?.totalKarma ?? UNKNOWN,
    verified: account?.verifiedEmail,
  };
}

async function notesView({ item, evidence }: Scene): Promise<object> {
  const data = readUsernotes(await evidence.usernotesPage())
    .notesOf(item.author ?? "")
    .map(({ at, ...note }) => ({ ...note, noteType: note.type, time: inUtc(at).toString() }));
  const types = new Set(data.flatMap(({ type }) => type ?? []));
  const byType = [...types].map((type) => [type, data.filter((note) => note.type === type)] as const);
  return { ...Object.fromEntries(byType), data, current: data[0] };
}

function everyRule(rules: Evaluated[]): Evaluated[] {
  return rules.flatMap((rule) => [rule, ...everyRule(rule.rules ?? [])]);
}

/** A rule that triggered inside a set that did not is no violation. */
function leaves(rules: Evaluated[], triggeredOnly = false): Evaluated[] {
  return rules
    .filter(({ outcome }) => !triggeredOnly || outcome === "triggered")
    .flatMap((rule) => (rule.rules ? leaves(rule.rules, triggeredOnly) : [rule]));
}

/** A name is written in lower case without spaces or dashes. It is also found with its capitals, or without underscores. */
function byName(entries: [string, object][]): object {
  return Object.fromEntries(
    entries.flatMap(([name, value]) => {
      const key = name.replace(/[\s-]/g, "");
      return [key, key.toLowerCase(), key.toLowerCase().replaceAll("_", "")].map((each) => [each, value]);
    }),
  );
}

function list(lines: string[]): Trusted {
  const clean = [...new Set(lines)].map((line) => line.replace(/[\uE000\uE001]/g, ""));
  const bulleted = (shown: string[]): string => shown.map((line) => `- ${line}`).join("\n");
  return new Trusted(bulleted(clean.map(escapeRedditMarkdown)), bulleted(clean));
}

/** Stays one address, also inside `[text](...)`. */
export function address(url: string): Trusted {
  const encode = (sign: string): string =>
    [...new TextEncoder().encode(sign)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  return new Trusted(url.replace(/[\s()[\]<>"\\`*^|\uE000\uE001]/g, encode));
}

export function redditName(name: string): Trusted {
  return new Trusted(/^[\w-]+$/.test(name) ? name : escapeRedditMarkdown(name), name);
}
