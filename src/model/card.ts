import type { ChannelName, ChatMessage } from "./chat.js";

/** Starts the keys of the cards that hold whole messages. Once shown, their text expires with the cached text. */
export const MAIL_CARDS = "mail:";

/** Something to show in Discord. It is posted once, and edited in place whenever it is put again with changes. */
export interface Card {
  key: string;
  channel: ChannelName;
  /** Puts it in the thread of another card. With `closes`, the thread is archived afterwards. */
  thread?: { of: string; name: string; closes?: true };
  message: ChatMessage;
  /** Whether it may share a message with others in a burst. */
  packable?: boolean;
  /** Holds it back, so that what is still under way is posted whole. */
  notBefore?: number;
}

export interface StoredCard extends Card {
  version: number;
  /** The message that it was assigned to, before that was sent. The id is the message's nonce. */
  batch: { id: string; triedAt: number } | null;
  messageId: string | null;
}
