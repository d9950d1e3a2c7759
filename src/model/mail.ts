export type MailFolder = "all" | "appeals" | "join_requests" | "notifications" | "filtered" | "archived" | "mod";

export interface MailMessage {
  id: string;
  author: string | null;
  byModerator: boolean;
  /** A private note, which only moderators see. */
  internal: boolean;
  body: string;
  at: number;
}

export interface Conversation {
  id: string;
  subreddit: string;
  subject: string;
  state: "new" | "inProgress" | "archived" | "appeal" | "joinRequest" | "filtered";
  /** A discussion among moderators. */
  internal: boolean;
  /** Started by Reddit or by a bot, such as a ban notice. */
  automatic: boolean;
  /** The user on the other side, if there is one. */
  participant: string | null;
  updatedAt: number;
  messageCount: number;
  /** Oldest first. In a list of conversations, Reddit gives only the latest. */
  messages: MailMessage[];
  /** This and `sender` come only when one conversation is read. */
  archivedBy?: string;
  sender?: { createdAt: number | null; banned: boolean; muted: boolean; suspended: boolean };
}

export interface PrivateMessage {
  id: string;
  from: string | null;
  /** A user's name, or `r/Name`. */
  to: string;
  subject: string;
  body: string;
  at: number;
}

/** The id in a conversation's link, or the text itself if it could be an id. */
export function parseConversationLink(pasted: string): string | undefined {
  return /^<?(?:(?:https?:\/\/)?[\w.]*reddit\.com\/mail\/[\w-]+\/)?([a-z\d]{1,20})(?:[/?#>].*)?$/i
    .exec(pasted)?.[1]
    ?.toLowerCase();
}

export function conversationUrl(id: string): string {
  return `https://www.reddit.com/mail/all/${id}`;
}
