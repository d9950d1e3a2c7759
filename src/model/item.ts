/**
 * Posts and comments. Throughout the core, times are epoch seconds and durations are seconds.
 * An optional field that is `undefined` is one that the host could not supply: it is unknown, not false.
 */
export type Item = Post | Comment;

export type ItemKind = Item["kind"];

export interface Flair {
  text: string | null;
  css: string | null;
  templateId: string | null;
}

export interface Report {
  reason: string | null;
  count: number;
  /** Null for users' reports, which are anonymous. */
  moderator: string | null;
}

/** Stands in `removedBy` when Reddit's own spam filter took the item. No account can have this name. */
export const REDDIT_FILTER = "[spam filter]";

export const AUTOMODERATOR = "AutoModerator";

interface ItemBase {
  /** The fullname, such as `t3_abc123`. */
  id: string;
  subreddit: string;
  /** Null once the item or the account is deleted. */
  author: string | null;
  authorId: string | null;
  authorFlair: Flair;
  createdAt: number;
  /** A path that starts with `/r/`. */
  permalink: string;
  body: string;
  score: number;
  ups: number;
  downs: number;
  standing: "live" | "removed" | "filtered" | "deleted";
  removedBy: string | null;
  spam: boolean;
  approved: boolean;
  approvedBy: string | null;
  approvedAt: number | null;
  locked: boolean;
  stickied: boolean;
  distinguished: boolean;
  reports: Report[];
  reportCount: number;
}

/** What Reddit knows of a link to a media site. */
export interface Media {
  provider: string | null;
  channel: string | null;
  channelUrl: string | null;
}

export interface Post extends ItemBase {
  kind: "submission";
  title: string;
  /** Absolute. A text post's is its own address. */
  url: string;
  domain: string;
  isSelf: boolean;
  /** A video that Reddit hosts. */
  isVideo: boolean;
  isGallery: boolean;
  media: Media | null;
  /** The addresses of its pictures: one for an image post, several for a gallery, the original's for a crosspost. */
  images: string[];
  /** The post that this one crossposts. */
  original: Pick<Post, "id" | "title" | "body" | "url" | "domain" | "isVideo" | "media"> | null;
  flair: Flair;
  nsfw: boolean;
  spoiler: boolean;
  /** Pinned to the author's profile. */
  pinned?: boolean;
  /** From 0 to 1. */
  upvoteRatio?: number;
}

export interface Comment extends ItemBase {
  kind: "comment";
  postId: string;
  parentId: string;
  postTitle?: string;
  /** Whether its author also wrote the post. */
  byOp?: boolean;
}

export const REDDIT_SITE = "https://www.reddit.com";

export function itemUrl(item: Pick<Item, "permalink">): string {
  return REDDIT_SITE + item.permalink;
}

/** Reddit spells a post's title out in its links, and takes any word in that place. */
export function withoutSlug(link: string): string {
  return link.replace(/(\/(?:r|u|user)\/[^/]+\/comments\/\w+\/)[^/?#]+/, "$1_");
}

/** Reddit's names of users, subreddits and wiki pages ignore case. */
export function sameName(a: string | null | undefined, b: string | null | undefined): boolean {
  return typeof a === "string" && a.toLowerCase() === b?.toLowerCase();
}
