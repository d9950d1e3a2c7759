import type { Item } from "./item.js";
import type { MailFolder } from "./mail.js";

/** How far the bot has followed a conversation. It holds nothing that the user wrote, nor their name, so it lasts. */
export interface MailRecord {
  id: string;
  subreddit: string;
  /** Reddit's own, to tell from a list whether there is news. */
  updatedAt: number;
  messageCount: number;
  archived: boolean;
  readAt: number;
  /** The list in which it was last seen. */
  folder: MailFolder | null;
  /** How many of its public messages have been dealt with. Null while it has no card. */
  shown: number | null;
  hasThread: boolean;
  /** Set while the user waits for an answer. */
  waiting: Waiting | null;
  replies: MailReply[];
  /** Who archived it from Discord, and the account that Reddit names for that. */
  archiver?: { by: string; account: string };
}

export interface Waiting {
  since: number;
  /** How many public messages there were when the card first showed this wait. */
  seen: number;
  /** The closest answers' names, and the one that the card recommends. */
  closest: string[];
  recommended: string | null;
  /** A digest of what they were ranked from. */
  basis: string;
}

/** Reddit names only the bot's account as a reply's author, so this says who sent it. It is stored before sending. */
export interface MailReply {
  by: string;
  /** A digest of its text. */
  text: string;
  /** How many public messages came before it. */
  after: number;
  landed?: true;
}

/** What a conversation's card and its forms need without asking Reddit. */
export interface MailHeading {
  subject: string;
  participant: string | null;
}

export type RecentItem = Pick<Item, "id" | "kind" | "permalink" | "standing" | "createdAt"> & { label: string };

/** A text as hashed words, word pairs and letter runs, each with a weight. It keeps no text and no order. */
export interface Features {
  words: [hash: number, weight: number][];
  letters: [hash: number, weight: number][];
}

/** A message that a person chose an answer for. */
export interface LearnedExample {
  id: string;
  answer: string;
  features: Features;
}
