import type { PollListing } from "./verdict.js";

/** A config, a `.rule` file or a wiki page that one of them includes. */
export interface SourceText {
  /** What errors call it: a path, or `r/Name/wiki/page`. */
  name: string;
  text: string;
}

export type Lacks = (name: string, value: unknown) => string | undefined;

export interface Problem {
  /** Only an error keeps a config from loading. */
  severity: "error" | "warning" | "note";
  file: string;
  /** Both count from 1. */
  line: number;
  column: number;
  /** The cause in plain words, with the likely fix. */
  message: string;
  /** The text of that line. */
  excerpt: string;
}

export interface Poll {
  listing: PollListing;
  /** The age that an item must reach before it is judged. */
  delay: number;
}

export type LimitName = "remove" | "ban" | "message";

export interface ModmailAnswer {
  name: string;
  examples: string[];
  /** A Mustache template. */
  reply: string;
  auto: boolean;
}

/** Stands in `dryRunKeys` for a `dryRun` key at the top. */
export const WHOLE_CONFIG = "the whole config";

/** What a config says besides its checks, with every default filled in. */
export interface SubredditOptions {
  enabled: boolean;
  /** Actions an hour. Null lifts the limits. */
  limits: Record<LimitName, number> | null;
  /** As written, or else what the checks need. */
  polling: Poll[];
  /** How long a fetched history counts as fresh, by the kind of item that is being judged. */
  historyFreshFor: { submission: number; comment: number };
  /** Null where the config has no `modmail` key. */
  modmail: { answers: ModmailAnswer[] } | null;
  /** Where a `dryRun` key keeps something dry, such as `check "Spam ring", action remove`. */
  dryRunKeys: string[];
}
