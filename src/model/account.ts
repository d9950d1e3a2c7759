export interface ActiveAccount {
  status: "active";
  name: string;
  createdAt: number;
  linkKarma: number;
  commentKarma: number;
  /** This and the fields below come only with a `profile` look-up. */
  totalKarma?: number;
  verifiedEmail?: boolean;
  description?: string;
}

/** `missing` is Reddit's 404: shadowbanned or deleted. `unreadable` is for a host that cannot tell the two states apart. */
export type Account = ActiveAccount | { status: "suspended" | "missing" | "unreadable"; name: string };

/** How much of an account is needed, cheapest first: an age never goes stale, karma comes in batches, a profile costs a call. */
export type AccountDetail = "age" | "karma" | "profile";

export interface Ban {
  /** Null when it is permanent. */
  daysLeft: number | null;
  note: string;
  at: number;
}

/** An entry in Reddit's own log of a user: a note that someone wrote, or an action that someone took. */
export interface ModNote {
  id: string;
  /** `NOTE`, `REMOVAL`, `BAN` and so on. */
  type: string;
  at: number;
  moderator: string;
  note: string | null;
  label: string | null;
  /** A host may be unable to supply these for an action. */
  itemId?: string | null;
  action?: string | null;
  details?: string | null;
  description?: string | null;
}

export interface SubredditInfo {
  name: string;
  nsfw: boolean;
  quarantined: boolean;
}
