import type { Clock } from "../model/clock.js";
import type { BudgetUse, Lane, Reddit } from "../model/reddit.js";
import { type AccountCalls, accountCalls } from "./calls/accounts.js";
import { itemWrites } from "./calls/item-writes.js";
import { type ListingCalls, listingCalls } from "./calls/listings.js";
import { type MailCalls, mailCalls } from "./calls/mail.js";
import { memberCalls } from "./calls/members.js";
import { wikiCalls } from "./calls/wiki.js";
import type { Login } from "./login.js";
import { Session } from "./session.js";
import { httpTransport, type Transport } from "./transport.js";

export { Halted, PassingFailure, Refusal } from "../model/errors.js";
export type { ListingName, PageRequest } from "./calls/listings.js";
export type { Transport, TransportRequest, TransportResponse } from "./transport.js";

export interface RedditOptions extends Login {
  clock: Clock;
  transport?: Transport;
}

export interface RedditApi extends Reddit, ListingCalls, AccountCalls, MailCalls {
  /** Replaces the text of one of the bot's own posts or comments. */
  editOwn(id: string, text: string): Promise<void>;
  /** What the token allows. `*` is everything. */
  scopes(): Promise<string[]>;
  /** Any GET, as Reddit's own JSON. */
  raw(path: string, query?: Record<string, string | number>): Promise<unknown>;
}

export interface RedditConnection {
  /** Every lane offers the same calls. The lane decides who goes first, and who waits when the budget is tight. */
  lane(lane: Lane): RedditApi;
  /** Until `resume`, waiting and new calls of every lane but `command` reject with `Halted` and are never sent. */
  halt(): void;
  resume(): void;
  /** Halts every lane for good and aborts reads in flight. A write in flight still gets its answer. */
  close(): void;
  /** Null until Reddit has said, and again once that window is over. */
  budget(): BudgetUse | null;
  /** The seconds between rounds of polling that the budget affords: `baseSeconds` while there is some to spare. */
  pollPause(baseSeconds: number, callsPerRound: number): number;
}

/** Sends nothing until the first call. */
export function connectReddit(options: RedditOptions): RedditConnection {
  const session = new Session(options, options.clock, options.transport ?? httpTransport());
  const apiOf = (lane: Lane): RedditApi => {
    const caller = session.caller(lane);
    return {
      ...listingCalls(caller),
      ...accountCalls(caller, session.identity),
      ...itemWrites(caller),
      ...memberCalls(caller),
      ...wikiCalls(caller),
      ...mailCalls(caller),
      scopes: () => session.scopes(lane),
      raw: (path, query) => caller.get(`read ${path}`, path, query),
    };
  };
  const lanes = { command: apiOf("command"), action: apiOf("action"), judge: apiOf("judge"), poll: apiOf("poll") };
  return {
    lane: (lane) => lanes[lane],
    halt: () => session.halt(),
    resume: () => session.resume(),
    close: () => session.close(),
    budget: () => session.budget.use(),
    pollPause: (baseSeconds, callsPerRound) => session.budget.pollPause(baseSeconds, callsPerRound),
  };
}
