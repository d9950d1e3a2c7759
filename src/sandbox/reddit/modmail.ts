import type { Community, LocalConversation } from "./records.js";
import type { Site } from "./site.js";

export interface MailDraft {
  author: string;
  body: string;
  /** A private note. */
  internal?: boolean;
  /** Sent in the subreddit's name. */
  hidden?: boolean;
}

export interface ConversationDraft extends MailDraft {
  subject: string;
  /** For a moderator's message. Without it, or if it names a moderator, a discussion among them starts. */
  to?: string;
  folder?: Exclude<LocalConversation["home"], "mod">;
  automatic?: boolean;
  archived?: boolean;
}

export function startConversation(site: Site, community: Community, draft: ConversationDraft): LocalConversation {
  const other = draft.to ?? draft.author;
  const participant = community.hasModerator(other) ? null : site.account(other).name;
  const conversation: LocalConversation = {
    id: site.nextId(),
    subreddit: community.name,
    subject: draft.subject,
    participant,
    home: participant === null ? "mod" : (draft.folder ?? "all"),
    automatic: draft.automatic ?? draft.folder === "notifications",
    messages: [],
    serial: 0,
    archived: null,
  };
  site.conversations.set(conversation.id, conversation);
  addMail(site, conversation, draft);
  if (draft.archived) archive(site, conversation, draft.author);
  return conversation;
}

/** A message from the user brings the conversation back from the archive. */
export function addMail(site: Site, conversation: LocalConversation, draft: MailDraft): void {
  const { body, internal = false, hidden = false } = draft;
  const author = site.account(draft.author).name;
  refile(site, conversation, () => {
    conversation.messages.push({ id: site.nextId(), author, body, internal, hidden, at: site.exactNow });
    conversation.serial = site.nextSerial();
    if (author === conversation.participant) conversation.archived = null;
  });
}

/** It keeps its date, so it may land deep in the archive's list. */
export function archive(site: Site, conversation: LocalConversation, by: string): void {
  refile(site, conversation, () => {
    conversation.archived = { by, at: site.exactNow };
  });
}

function refile(site: Site, conversation: LocalConversation, change: () => void): void {
  const community = site.community(conversation.subreddit);
  community.folder(conversation.archived ? "archived" : conversation.home).delete(conversation);
  change();
  community.folder(conversation.archived ? "archived" : conversation.home).add(conversation);
}
