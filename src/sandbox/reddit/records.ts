import type { Ban, ModNote } from "../../model/account.js";
import type { Flair, Item, Report } from "../../model/item.js";
import type { MailFolder } from "../../model/mail.js";
import type { ModLogEntry, WikiRevision } from "../../model/reddit.js";
import { Timeline } from "./timeline.js";

export const NO_FLAIR: Flair = Object.freeze({ text: null, css: null, templateId: null });

/** A post or a comment as it stands now: the record changes as people and the bot act on it. */
export interface LocalThing {
  /** The fullname. */
  readonly id: string;
  readonly serial: number;
  readonly kind: Item["kind"];
  readonly subreddit: string;
  /** Kept here after a deletion, though the API no longer shows it. */
  readonly author: string;
  readonly createdAt: number;
  /** A post's is its own id. */
  readonly postId: string;
  readonly parentId: string | null;
  /** A comment's is its post's. */
  readonly title: string;
  readonly url: string | null;
  body: string;
  score: number;
  standing: Item["standing"];
  removedBy: string | null;
  removalNote: string | null;
  spam: boolean;
  approvedBy: string | null;
  moderatedAt: number | null;
  editedAt: number | null;
  locked: boolean;
  stickied: boolean;
  distinguished: boolean;
  /** Pinned to its author's profile. */
  readonly pinned: boolean;
  flair: Flair;
  reports: readonly Report[];
  /** Reddit's own fields, laid over the rest: `over_18`, `secure_media`, `crosspost_parent_list` and so on. */
  fields: Record<string, unknown> | undefined;
}

interface Draft extends Partial<Pick<LocalThing, "body" | "score" | "createdAt" | "fields">> {
  author: string;
  /** Any name will do. The default is the parent's, or else the first moderated one. */
  subreddit?: string;
}

export interface PostDraft extends Draft, Partial<Pick<LocalThing, "title" | "url" | "pinned">> {
  flair?: Partial<Flair>;
}

export interface CommentDraft extends Draft {
  /** The post or comment that it answers. Without one, it stands in the subreddit's standing thread. */
  parent?: LocalThing | string;
}

export interface AccountTraits {
  createdAt: number;
  linkKarma: number;
  commentKarma: number;
  verifiedEmail: boolean;
  description: string;
  /** A `hidden` profile shows its account, and an empty history. */
  status: "active" | "hidden" | "suspended" | "shadowbanned" | "deleted";
}

export interface LocalAccount extends AccountTraits {
  readonly id: string;
  readonly name: string;
  readonly posts: Timeline<LocalThing>;
  readonly comments: Timeline<LocalThing>;
}

export interface LocalBan extends Ban {
  user: string;
  by: string;
  message: string;
}

export interface LocalWikiPage {
  /** Newest first. */
  revisions: (WikiRevision & { author: string; text: string })[];
  modOnly: boolean;
}

export interface LocalConversation {
  readonly id: string;
  readonly subreddit: string;
  readonly subject: string;
  /** Null in a discussion among moderators. */
  readonly participant: string | null;
  /** Where it lies while it is not archived. */
  readonly home: Exclude<MailFolder, "archived">;
  readonly automatic: boolean;
  readonly messages: LocalMail[];
  /** The moment of its latest change, in the order of events. */
  serial: number;
  archived: { by: string; at: number } | null;
}

export interface LocalMail {
  id: string;
  author: string;
  body: string;
  at: number;
  internal: boolean;
  /** Sent in the subreddit's name. */
  hidden: boolean;
}

/** A subreddit. Users' and pages' names are keys in lower case. */
export class Community {
  readonly name: string;
  readonly posts = new Timeline<LocalThing>();
  readonly comments = new Timeline<LocalThing>();
  readonly queue = new Timeline<LocalThing>(Infinity);
  readonly log = new Timeline<ModLogEntry & { serial: number }>(Infinity);
  readonly moderators = new Map<string, { name: string; permissions: string[] }>();
  readonly contributors = new Set<string>();
  readonly bans = new Map<string, LocalBan>();
  readonly userFlair = new Map<string, Flair>();
  /** Newest first. */
  readonly notes = new Map<string, ModNote[]>();
  readonly wiki = new Map<string, LocalWikiPage>();
  readonly #folders = new Map<MailFolder, Timeline<LocalConversation>>();
  /** Private, with the bot shut out. */
  closed = false;
  nsfw = false;
  standingThread: LocalThing | undefined;

  constructor(name: string) {
    this.name = name;
  }

  hasModerator(user: string): boolean {
    return this.moderators.has(user.toLowerCase());
  }

  folder(name: MailFolder): Timeline<LocalConversation> {
    const folder = this.#folders.get(name) ?? new Timeline(Infinity);
    this.#folders.set(name, folder);
    return folder;
  }
}
