import { Refusal } from "../model/errors.js";

const NAME = /^[\w-]{1,40}$/;
const FULLNAME = /^t[1-6]_\w{1,20}$/;
const PAGE = /^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/;
/** Under `/wiki/`, these lead to Reddit's own routes and not to a page. */
const WIKI_ROUTE = /^(pages$|(revisions|settings|discussions|edit|create)(\/|$))/i;
const LONGEST_QUOTE = 60;

export function isName(name: string): boolean {
  return NAME.test(name);
}

export function isFullname(id: string): boolean {
  return FULLNAME.test(id);
}

export function userName(name: string): string {
  return checked(name, isName(name), "a Reddit user's name");
}

export function subredditName(name: string): string {
  return checked(name, isName(name), "a subreddit's name");
}

/** The path of one subreddit, or of several as one. */
export function subredditPath(...names: string[]): string {
  return `/r/${names.map(subredditName).join("+")}`;
}

/** A fullname without its `t3_` or the like. */
export function shortId(id: string): string {
  return checked(id, isFullname(id), "the id of a post or comment").slice(3);
}

export function conversationId(id: string): string {
  return checked(id, isName(id), "a modmail conversation's id");
}

export function wikiPageName(page: string): string {
  return checked(page, PAGE.test(page) && !WIKI_ROUTE.test(page), "a wiki page's name").toLowerCase();
}

export function checkedPath(path: string): string {
  return checked(path, /^[\w/+.-]+$/.test(path) && !/(^|\/)\.\.?(\/|$)/.test(path), "a path in Reddit's API");
}

function checked(value: string, valid: boolean, kind: string): string {
  if (valid) return value;
  throw new Refusal("BAD_NAME", `${JSON.stringify(value.slice(0, LONGEST_QUOTE))} is not ${kind}`);
}
