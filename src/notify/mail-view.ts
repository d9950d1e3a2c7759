import type { Conversation } from "../model/mail.js";
import type { MailRecord, RecentItem } from "../model/mail-record.js";

export interface ShownMessage {
  id: string;
  fromUser: boolean;
  /** `u/name`, a volunteer's name, or words for the bot. Plain text. */
  by: string;
  body: string;
  at: number;
}

/** One of the sender's items, and what each check did about it. */
export interface ItemContext extends RecentItem {
  deeds: { what: string[]; check: string; reasons: string[]; overturned: boolean }[];
}

/** All that a conversation's cards are drawn from. It has no way to a private note. */
export interface MailView extends Omit<Conversation, "messages"> {
  messages: ShownMessage[];
  waiting: MailRecord["waiting"];
  /** The recommended answer as it would be sent. */
  recommendedText: string | null;
  items: ItemContext[];
}
