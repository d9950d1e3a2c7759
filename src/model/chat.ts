/** What the team sees in Discord, as plain JSON. An embed has Discord's own field names. */
export interface Embed {
  title?: string;
  url?: string;
  description?: string;
  color?: number;
  author?: { name: string; url?: string };
  fields?: { name: string; value: string; inline?: boolean }[];
  footer?: { text: string };
  timestamp?: string;
}

export interface Button {
  /** `name:argument`. It is all that a press brings back, so the argument is a key into the store. */
  id: string;
  label: string;
  style?: "primary" | "secondary" | "success" | "danger";
  disabled?: boolean;
}

export interface ChatMessage {
  text?: string;
  embeds?: Embed[];
  /** Up to 5 rows of up to 5 buttons. */
  buttons?: Button[][];
  files?: { name: string; text: string }[];
  /** Mentions the mod role. Nothing else in a message can ever ping anyone. */
  ping?: boolean;
}

export interface Modal {
  /** `name:argument`, as on a button. */
  id: string;
  title: string;
  inputs: { id: string; label: string; value?: string; maxLength?: number; optional?: boolean }[];
}

export type ChannelName = "notifications" | "modmail";

/** One of the team's channels, or a thread in it. */
export interface Place {
  channel: ChannelName;
  threadId?: string;
}

export interface PostedMessage {
  id: string;
  embeds: Embed[];
}

/** Every method throws `PassingFailure` while Discord is down or a permission is missing, and `Refusal` otherwise. */
export interface Chat {
  /** Gives the message's id. For a few minutes, a repeat with the same nonce gives the same id and posts nothing. */
  send(place: Place, message: ChatMessage, nonce: string): Promise<string>;
  /** Refused as `NOT_FOUND` if the message was deleted. */
  edit(place: Place, messageId: string, message: ChatMessage): Promise<void>;
  /** What the bot has posted there since that moment. */
  postedSince(place: Place, since: number): Promise<PostedMessage[]>;
  /** Gives the id of the message's thread, starting it if need be. */
  thread(channel: ChannelName, messageId: string, name: string): Promise<string>;
  archiveThread(threadId: string): Promise<void>;
}
