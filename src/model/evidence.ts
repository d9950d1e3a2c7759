import type { Account, AccountDetail, ModNote, SubredditInfo } from "./account.js";
import type { Item, Report } from "./item.js";
import type { MemeTemplate, Picture } from "./picture.js";

export type HistoryListing = "overview" | "submitted" | "comments";

export interface History {
  /** Newest first and without gaps, the judged item included. Pinned posts stand at their place in time. */
  items: Item[];
  /** Why the list ends: it was enough, the author has no more, or Reddit shows no more. */
  end: "enough" | "complete" | "capped";
}

/**
 * What the judge may ask about one item, its author and its subreddit. Nothing here writes.
 * A method throws `Unavailable` when the data cannot be had, and `PassingFailure` when it may be had later.
 */
export interface Evidence {
  /** Reads only as deep as it must: `enough` sees the items so far, before each further page. */
  history(listing: HistoryListing, enough: (items: Item[]) => boolean): Promise<History>;
  /** The author's posts in this subreddit that the bot has met since then, also those that were deleted afterwards. */
  seenPosts(since: number): Promise<{ id: string; createdAt: number }[]>;
  /** When the oldest of the author's items that are already at hand was made. It proves a minimum age at no cost. */
  oldestKnown?(): Promise<number | null>;
  account(detail: AccountDetail): Promise<Account>;
  moderators(): Promise<string[]>;
  isContributor(): Promise<boolean>;
  /** Newest first. */
  modNotes(): Promise<ModNote[]>;
  /** The text of the Toolbox page `usernotes`, or null if there is none. */
  usernotesPage(): Promise<string | null>;
  /** Another item, such as a comment's post or parent. */
  item(id: string): Promise<Item>;
  /** Names that Reddit does not know are left out. */
  subreddits(names: string[]): Promise<SubredditInfo[]>;
  /** The judged item's reports, each with the moment when the bot first saw it, since Reddit gives none. */
  reports(): Promise<(Report & { seenAt: number })[]>;
  /** What was measured in the picture at that address. */
  picture(url: string): Promise<Picture>;
  memeTemplates(): Promise<MemeTemplate[]>;
}
