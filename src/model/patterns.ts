import { Unavailable } from "./errors.js";

/** A regular expression that a moderator wrote, in JavaScript's syntax. */
export interface Pattern {
  source: string;
  flags: string;
}

/** What a pattern found in one text. */
export interface Found {
  /** Every occurrence if the flags hold `g`, else 1. */
  count: number;
  /** The first occurrence, then its groups by number. */
  first: (string | undefined)[];
  /** Its groups by name. */
  groups: Record<string, string | undefined>;
}

/**
 * Every pattern that a moderator wrote runs here, under a deadline. Only data goes in and out, so a host may use any
 * engine. A call has a fixed cost, so pass many texts at once. Both methods throw `PatternTimeout`.
 */
export interface Patterns {
  /** One answer for each text: null where the pattern is not in it. */
  search(pattern: Pattern, texts: string[]): (Found | null)[];
  /** As `String.replace` does, for each text. */
  replace(pattern: Pattern, replacement: string, texts: string[]): string[];
  /** A runner whose time-outs do not make this one rest a pattern, for judging that is only a trial. */
  apart?(): Patterns;
}

/** The pattern ran out of time, is resting because it keeps doing so, or is one that this host cannot run. */
export class PatternTimeout extends Unavailable {
  override readonly name = "PatternTimeout";
}
