import type { Static, TObject } from "typebox";
import { Unavailable } from "../model/errors.js";
import type { Evidence } from "../model/evidence.js";
import type { Item } from "../model/item.js";
import type { Patterns } from "../model/patterns.js";
import type { Json, Source } from "../model/verdict.js";

/** All that a rule may look at. Nothing here writes. */
export interface Context {
  item: Item;
  now: number;
  source: Source;
  evidence: Evidence;
  patterns: Patterns;
  /** An action's text may quote what this rule counts, so it reads its whole window even once it has triggered. */
  quoted?: boolean;
  /** Some check reads the history in any case, so its first page costs nothing more. */
  historyAhead?: boolean;
}

export interface Finding {
  /** The rule triggers, or the filter lets the item through. */
  met: boolean;
  /** Plain text in a moderator's words, with the numbers, for a miss as well as a match. */
  because: string;
  /** What templates see as `rules.NAME`. */
  data?: { [key: string]: Json | undefined };
}

/** What a test may spend of Reddit's budget. Cheaper tests are tried first where the order changes nothing. */
export const COST = { free: 0, shared: 1, account: 2, history: 3, picture: 4 } as const;

/** A rule or a filter, ready to run. It throws `Unavailable` when it cannot decide. */
export interface Test {
  cost: number;
  evaluate(context: Context): Finding | Promise<Finding>;
}

/** A config has top-level `checks` or `runs`, and a few words mean different things in the two. */
export type Dialect = "checks" | "runs";

/** A place in a config that is being loaded. */
export interface Site {
  dialect: Dialect;
  at(...path: (string | number)[]): Site;
  /** An error keeps the config from loading. Each message is a sentence or two that name the cause and the fix. */
  error(message: string): void;
  warn(message: string): void;
  note(message: string): void;
  /** Warns if the host lacks what this rule kind or criterion needs. */
  needs(name: string, value: unknown): void;
  /** The filter criteria of that name, wherever in the config it is defined. */
  criteria(name: string): { value: unknown; site: Site } | undefined;
}

export interface RuleKind<Schema extends TObject = TObject> {
  kind: string;
  /** The kind's own options. The loader adds `kind`, `name`, `authorIs` and `itemIs`. */
  schema: Schema;
  /** What templates see as `rules.NAME.KEY`, with the meaning of each key. */
  variables?: Readonly<Record<string, string>>;
  /** Set on kinds that never trigger on a comment. */
  postsOnly?: true;
  /** Runs once, when the config loads. The options fit the schema, and their defaults are not filled in. */
  compile(options: Static<Schema>, site: Site): Test | Promise<Test>;
}

export function defineRule<Schema extends TObject>(kind: RuleKind<Schema>): RuleKind<Schema> {
  return kind;
}

/** For a field that a host may be unable to supply. */
export function known<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Unavailable(`${what} is not known`);
  return value;
}
