import { digest } from "../model/digest.js";

/** One part of a search, if it was asked for, and the index that serves it. */
export type Filter = [asked: boolean, condition: string, index?: string];

/**
 * Joins the filters that were asked for. The first of them that names an index decides, so list the narrowest first:
 * SQLite cannot know that a subreddit has far more rows than an author.
 */
export function narrow(filters: Filter[]): { index: string | undefined; where: string } {
  const asked = filters.filter(([isAsked]) => isAsked);
  return {
    index: asked.find(([, , index]) => index)?.[2],
    where: asked.map(([, condition]) => condition).join(" AND ") || "true",
  };
}

/** SQLite takes only whole limits, and reads a negative one as none. */
export function rowLimit(limit: number): number {
  return Math.min(Math.max(Math.floor(limit), 0), Number.MAX_SAFE_INTEGER);
}

/**
 * What an index holds in place of a user's name. When SQLite moves entries between an index's pages it can leave
 * copies behind, which even `secure_delete` does not reach.
 */
export function nameKey(name: string | null | undefined): string | null {
  return typeof name === "string" ? digest(name.toLowerCase()) : null;
}
