/** The actor of everything that is automatic. */
export const BOT_ACTOR = "Modhelm";

/** An entry's `detail` is cut to this. */
export const LONGEST_DETAIL = 600;

export interface AuditEntry {
  at: number;
  type: "verdict" | "action" | "config" | "command";
  /** A person's name, or `BOT_ACTOR`. */
  actor: string;
  subreddit?: string;
  /** A fullname or a conversation's id. */
  itemId?: string;
  /** The Reddit user whom it concerns. It expires. */
  user?: string;
  check?: string;
  /** An action's kind, or a command's name. */
  action?: string;
  outcome: string;
  /** Why. It may quote the item, so it expires. */
  detail?: string;
}

export interface AuditRow extends AuditEntry {
  /** Grows with time. */
  id: number;
}

/** Names match in any case. */
export interface AuditQuery
  extends Partial<Pick<AuditEntry, "type" | "actor" | "subreddit" | "itemId" | "user" | "check" | "action">> {
  since?: number;
  until?: number;
  /** Found anywhere in the row's words. */
  text?: string;
  /** Leaves out the verdicts in which no check triggered, which are most rows. */
  eventful?: boolean;
  /** Only rows with a smaller id: the next page. */
  before?: number;
  limit: number;
}
