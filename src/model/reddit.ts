import type { Account, ActiveAccount, Ban, ModNote, SubredditInfo } from "./account.js";
import type { HistoryListing } from "./evidence.js";
import type { Comment, Flair, Item } from "./item.js";
import type { Conversation, MailFolder, PrivateMessage } from "./mail.js";

/** Who is asking, most urgent first. Only a person's `command` goes through while the bot is halted. */
export type Lane = "command" | "action" | "judge" | "poll";

export interface Page<T> {
  items: T[];
  /** Null at the end of the listing. A short page is not the end. */
  after: string | null;
}

export interface WikiRevision {
  id: string;
  author: string | null;
  at: number;
  reason: string | null;
}

export interface WikiPage {
  text: string;
  revision: WikiRevision;
  /** Which of Reddit's two wikis it came from, on a host that reads both. */
  wiki?: "old" | "new";
}

export interface ModLogEntry {
  id: string;
  subreddit: string;
  /** Reddit's word: `approvelink`, `removecomment`, `unbanuser`, `wikirevise` and so on. */
  action: string;
  moderator: string;
  at: number;
  targetId: string | null;
  targetAuthor: string | null;
  details: string | null;
}

/** Something that the bot wrote. */
export interface Made {
  id: string;
  permalink: string;
}

export interface RedditReads {
  /** The bot's own account name. */
  me(): Promise<string>;
  /** Any number of fullnames. Those that Reddit does not know are left out. */
  items(ids: string[]): Promise<Item[]>;
  /** The address that a share link, `/r/SUBREDDIT/s/CODE`, leads to. Absent on a host that cannot ask. */
  shareTarget?(subreddit: string, code: string): Promise<string>;
  /** The direct replies to an item, newest first. */
  replies(postId: string, parentId: string): Promise<Comment[]>;
  /** Up to 100 items in Reddit's order: pinned posts, then newest first. Refused if the account cannot be read. */
  historyPage(user: string, listing: HistoryListing, after: string | null): Promise<Page<Item>>;
  account(user: string): Promise<Account>;
  /** Age and karma by `t2_` id, many in one call. Accounts that cannot be read are left out. */
  accountSummaries(ids: string[]): Promise<Map<string, ActiveAccount>>;
  moderators(subreddit: string): Promise<string[]>;
  isContributor(subreddit: string, user: string): Promise<boolean>;
  banOf(subreddit: string, user: string): Promise<Ban | null>;
  userFlair(subreddit: string, user: string): Promise<Flair>;
  /** Newest first. */
  modNotes(subreddit: string, user: string): Promise<ModNote[]>;
  subreddits(names: string[]): Promise<SubredditInfo[]>;
  /** Null if there is no such page. */
  wikiPage(subreddit: string, page: string, revision?: string): Promise<WikiPage | null>;
  /** The latest revisions, newest first. */
  wikiRevisions(subreddit: string, page: string): Promise<WikiRevision[]>;
  /** Whether the page is set so that only moderators may edit it. */
  wikiIsModOnly(subreddit: string, page: string): Promise<boolean>;
  conversation(id: string): Promise<Conversation>;
  /** Most recently changed first. */
  conversations(subreddits: string[], folder: MailFolder, after: string | null): Promise<Page<Conversation>>;
  /** The latest private messages that the bot sent. */
  sentMessages(): Promise<PrivateMessage[]>;
}

export interface NewPost {
  title: string;
  /** With a `url` it is a link post. */
  url?: string;
  text?: string;
  flairId?: string;
  flairText?: string;
  nsfw?: boolean;
  spoiler?: boolean;
}

/** No write is ever repeated by the host: after a `PassingFailure` with `maybeApplied`, the caller looks first. */
export interface RedditWrites {
  remove(id: string, spam: boolean): Promise<void>;
  addRemovalReason(id: string, reason: { reasonId?: string; note?: string }): Promise<void>;
  approve(id: string): Promise<void>;
  setLocked(id: string, locked: boolean): Promise<void>;
  report(id: string, reason: string): Promise<void>;
  comment(parentId: string, text: string): Promise<Made>;
  /** A public reply in the subreddit's name, which Reddit allows only under a removed item. */
  commentAsModTeam(parentId: string, text: string, locked: boolean): Promise<Made>;
  /** `sticky` pins a top-level comment to its post. */
  distinguish(id: string, sticky: boolean): Promise<void>;
  setPostSticky(id: string, sticky: boolean): Promise<void>;
  submit(subreddit: string, post: NewPost): Promise<Made>;
  /** Deletes one of the bot's own posts or comments. */
  deleteOwn(id: string): Promise<void>;
  /** A flair whose fields are all null clears it. */
  setPostFlair(subreddit: string, id: string, flair: Flair): Promise<void>;
  setUserFlair(subreddit: string, user: string, flair: Flair): Promise<void>;
  /** With no `days` it is permanent. */
  ban(
    subreddit: string,
    user: string,
    ban: { days?: number; reason?: string; note?: string; message?: string },
  ): Promise<void>;
  unban(subreddit: string, user: string): Promise<void>;
  setContributor(subreddit: string, user: string, approved: boolean): Promise<void>;
  /** Gives the note's id. */
  addModNote(subreddit: string, user: string, note: { text: string; label?: string; itemId?: string }): Promise<string>;
  deleteModNote(subreddit: string, user: string, id: string): Promise<void>;
  /** With `previous`, it is refused as `EDIT_CONFLICT` if someone else has edited the page since that revision. */
  editWiki(subreddit: string, page: string, edit: { text: string; reason: string; previous?: string }): Promise<void>;
  /** Lets only moderators read and edit the page. */
  restrictWiki(subreddit: string, page: string): Promise<void>;
  /** With no `to` it starts a discussion among the moderators. Gives the conversation's id. */
  startConversation(
    subreddit: string,
    mail: { to?: string; subject: string; body: string; asSubreddit: boolean },
  ): Promise<string>;
  /** A private note if `internal`, else a reply in the subreddit's name. */
  replyToConversation(id: string, body: string, internal: boolean): Promise<void>;
  archiveConversation(id: string): Promise<void>;
  /** `to` is a user's name or `r/Name`. */
  sendMessage(to: string, subject: string, body: string): Promise<void>;
}

/** Every method throws `Refusal` for what can never work, and `PassingFailure` for what may work later. */
export interface Reddit extends RedditReads, RedditWrites {}

export interface BudgetUse {
  used: number;
  remaining: number;
  resetsAt: number;
}
