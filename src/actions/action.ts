import type { Static, TObject } from "typebox";
import type { ActionDeclaration } from "../model/action-declaration.js";
import type { Dispatch, Occasion, Subject } from "../model/case.js";
import type { LimitName } from "../model/config.js";
import type { Item } from "../model/item.js";
import type { Made, Reddit } from "../model/reddit.js";
import type { Json } from "../model/verdict.js";

/** Thrown by an action that finds nothing to do. The message finishes the sentence "Skipped, because ...". */
export class Skip extends Error {
  override readonly name: string = "Skip";
}

/** Thrown by an undo that finds things as it would have left them. */
export class AlreadyReversed extends Skip {
  override readonly name = "AlreadyReversed";
}

/** Items that are to be judged again later. */
export interface Dispatches {
  waiting(itemId: string): Promise<Occasion[]>;
  add(itemId: string, dueAt: number, dispatch: Dispatch): Promise<void>;
  cancel(occasions: Occasion[]): Promise<void>;
}

export interface UndoContext {
  subject: Subject;
  reddit: Reddit;
  dispatches: Pick<Dispatches, "waiting" | "cancel">;
  /** An item as it is now. */
  item(id: string): Promise<Item>;
  /** Runs work that no other action may run at the same time under that key. */
  exclusive<T>(key: string, work: () => Promise<T>): Promise<T>;
}

export interface ActionContext extends UndoContext {
  now: number;
  /** The ids from `targets` that no moderator has ruled on. */
  targets: string[];
  dispatches: Dispatches;
  beep(): void;
  /** Notes how things stand before the first write, and gives the same answer when the action is tried again. */
  before<T extends Json>(read: () => Promise<T>): Promise<T>;
  /**
   * Makes one write, once, however often the action is tried. If an earlier try may have landed, `lookUp` is asked
   * first, and gives the write's result or undefined. Leave it out only where a repeat changes nothing.
   */
  once<T>(name: string, send: () => Promise<T>, lookUp?: (sentAt: number) => Promise<T | undefined>): Promise<T>;
  /** Like `once`, for a finishing touch: if Reddit refuses it, the action still counts as done, with a remark. */
  also(name: string, send: () => Promise<void>): Promise<void>;
}

export interface Performed<Receipt> {
  /** Without one there is nothing to undo. */
  receipt?: Receipt;
  made?: Made;
}

export interface ActionKind<Schema extends TObject = TObject, Receipt extends Json = Json> extends ActionDeclaration {
  schema: Schema;
  /** It settles whether the item stays up, which a moderator's own decision outranks. */
  ruling?: "remove" | "approve";
  /** It tells or punishes the author, so it is skipped when its check's ruling does not stand. */
  followsRuling?: true;
  /** It changes only Modhelm's own records, so it also runs in a dry run, and as often as a check asks. */
  local?: true;
  limit?: LimitName;
  /** Why undo cannot take it back. */
  irreversible?: string;
  /** The items that it acts on. By default, the judged one. */
  targets?(options: Static<Schema>, subject: Subject): string[];
  /** The public writes that it makes, one entry for each, for bot-rules to allow or forbid. */
  publishes?(options: Static<Schema>, subject: Subject): { subreddit: string; kind: "comments" | "submissions" }[];
  /** Its particulars for an embed, as plain text. */
  describe?(options: Static<Schema>): string;
  perform(options: Static<Schema>, context: ActionContext): Promise<Performed<Receipt>>;
  /** Says what it did: "restored it". It throws `Skip` if the bot's work is no longer there to reverse. */
  undo?(receipt: Receipt, context: UndoContext): Promise<string>;
}

export function defineAction<Schema extends TObject, Receipt extends Json = never>(
  kind: ActionKind<Schema, Receipt>,
): ActionKind<Schema, Receipt> {
  return kind;
}

export function authorOf(subject: Subject): string {
  if (subject.author === null) throw new Skip("the author's account is deleted");
  return subject.author;
}
