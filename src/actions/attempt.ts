import type { BotRules } from "../bot-rules/index.js";
import type { Case } from "../model/case.js";
import type { LimitName } from "../model/config.js";
import type { Host } from "../model/host.js";
import type { Item } from "../model/item.js";

/** What the team has set, as it stands at the moment of asking. */
export interface Policy {
  isKilled(): Promise<boolean>;
  isDry(subreddit: string): Promise<boolean>;
  /** Why nothing automatic may be done in the subreddit, or null. */
  suspension(subreddit: string): Promise<string | null>;
  limits(subreddit: string): Promise<Record<LimitName, number> | null>;
  botRules(subreddit: string): Promise<BotRules | null>;
}

/** One try at a case. */
export interface Attempt {
  host: Host;
  policy: Policy;
  record: Case;
  /** The item's other cases that have steps. */
  others: Case[];
  /** An item, as Reddit showed it no more than that many seconds ago. */
  item(id: string, maxAge: number): Promise<Item>;
}

export type Decision =
  | { verdict: "send" | "dry"; targets: string[] }
  | { verdict: "skip"; because: string; outranked?: true }
  | { verdict: "hold"; limit: LimitName; max: number };
