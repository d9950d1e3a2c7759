/** Something that may work later: a 5xx, a time-out, a spent budget, credentials that Reddit refuses for now. */
export class PassingFailure extends Error {
  override readonly name: string = "PassingFailure";
  /** The wait that the service named, in seconds. */
  readonly retryAfter: number | undefined;
  /** For a write: whether it may have taken effect all the same. */
  readonly maybeApplied: boolean;
  /** Whether it will last until a person mends something, such as a revoked token or a missing permission. */
  readonly needsPerson: boolean;

  constructor(message: string, details: { retryAfter?: number; maybeApplied?: boolean; needsPerson?: boolean } = {}) {
    super(message);
    this.retryAfter = details.retryAfter;
    this.maybeApplied = details.maybeApplied ?? false;
    this.needsPerson = details.needsPerson ?? false;
  }
}

/** Automatic work was stopped before it was sent, by the kill switch or by a shutdown. */
export class Halted extends PassingFailure {
  override readonly name = "Halted";

  constructor() {
    super("Modhelm is halted");
  }
}

/** An automatic write waited for its turn so long that it was not sent: what spoke for it may have changed. */
export class Overdue extends PassingFailure {
  override readonly name = "Overdue";
}

/** A request that was understood and turned down. Sending it again would change nothing. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  /** The service's own code, such as `THREAD_LOCKED` or `EDIT_CONFLICT`; else `FORBIDDEN`, `NOT_FOUND` or `REFUSED`. */
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

/** The whole subreddit is private, banned or otherwise closed to the bot, so every call about it is refused. */
export class SubredditClosed extends Refusal {}

/** Data that a rule needs cannot be had. The message finishes the sentence "Undecided, because ...". */
export class Unavailable extends Error {
  override readonly name: string = "Unavailable";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
