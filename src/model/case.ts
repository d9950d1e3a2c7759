import type { ItemKind } from "./item.js";
import type { Made } from "./reddit.js";
import type { CheckResult, Json, PlannedAction, Source } from "./verdict.js";

/** What a case is about: as much of an item, or of a modmail conversation, as an embed needs. */
export interface Subject {
  /** A fullname, or a conversation's id. */
  id: string;
  kind: ItemKind | "modmail";
  subreddit: string;
  /** A comment's post; a post's own id. */
  postId: string | null;
  url: string;
  author: string | null;
  title: string | null;
  excerpt: string | null;
}

/** One occasion on which an item is to be judged. Its id is its case's id, and is never used twice. */
export interface Occasion {
  id: string;
  itemId: string;
  subreddit: string;
  author: string | null;
  source: Source;
  dueAt: number;
  failures: number;
  /** It came in during a dry run, so going live before it is judged changes nothing for it. */
  dryRun?: boolean;
  dispatch?: Dispatch;
}

export interface Dispatch {
  identifier: string | null;
  goto?: string;
  /** It is dropped if the item comes in from one of these first. `poll` stands for every listing. */
  cancelOn: string[];
  /** It is dropped if the bot gets to it only after this moment. */
  expiresAt: number | null;
}

/** One request to Reddit. It is stored before it is sent, so one without `landed` may or may not have arrived. */
export interface Write {
  sentAt: number;
  landed?: { result: Json };
}

/** A planned action and what became of it. */
export interface Step extends PlannedAction {
  status: "planned" | "done" | "dry" | "skipped" | "failed";
  /** Why it was skipped or failed, or what went wrong in part. */
  remark?: string;
  /** Set on a removal or approval that someone else got to first, or that was called off. */
  outranked?: true;
  /** The items that the gate has cleared it for. */
  targets?: string[];
  /** How things stood before the first write. */
  before?: Json;
  writes?: Record<string, Write>;
  made?: Made;
  /** What undo needs. */
  receipt?: Json;
  /** An undo has begun, and may or may not have reached Reddit. */
  undoing?: Stamp;
  undone?: Stamp;
  /** Why an undo has left it as it is. */
  kept?: string;
  /** A moderator reversed it on Reddit. */
  overturned?: Stamp & { how: string };
}

export interface Stamp {
  by: string;
  at: number;
}

/** A verdict and the journal of its actions. */
export interface Case {
  id: string;
  subject: Subject;
  source: Source;
  at: number;
  /** The config that it was judged under. */
  revision: string;
  /** The mode when it was judged. Going live later changes nothing for it. */
  dryRun: boolean;
  passedOver?: string;
  checks: CheckResult[];
  steps: Step[];
  /** `open` while steps are left to try, and `held` while those wait for a moderator. */
  status: "open" | "held" | "closed";
  dueAt: number;
  failures: number;
  /** The cause of the latest failure. */
  trouble?: string;
  /** A moderator let it pass the hourly limits. */
  released?: Stamp;
  /** Why the steps that are left must not be sent. */
  abandoned?: string;
  erased?: "deleted" | "expired";
}
