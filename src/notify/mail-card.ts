import { type Card, MAIL_CARDS } from "../model/card.js";
import type { Button, ChatMessage, Embed } from "../model/chat.js";
import { REDDIT_SITE } from "../model/item.js";
import { parseItemLink } from "../model/item-link.js";
import { conversationUrl } from "../model/mail.js";
import { escapeDiscord, fitLines, link, moment, shown, shownInline } from "./escape.js";
import { answerButtons, mailId, previewButton } from "./mail-buttons.js";
import type { ItemContext, MailView, ShownMessage } from "./mail-view.js";
import { COLOURS, timestampOf } from "./notices.js";
import { MOST_TEXT, textLength } from "./pack.js";

const LONGEST_TEXT = 1500;
const LONGEST_DESCRIPTION = 4096;
const LONGEST_TITLE = 256;
const MOST_LINKS = 5;
const ADDRESS = /https?:\/\/[^\s)\]]{1,200}/g;
const KINDS: Partial<Record<MailView["state"], string>> = {
  appeal: "Ban appeal",
  joinRequest: "Join request",
  filtered: "Filtered modmail",
};

export function mailCardKey(id: string): string {
  return MAIL_CARDS + id;
}

export function isCutOnCard({ body }: ShownMessage): boolean {
  return escapeDiscord(body).length > LONGEST_TEXT;
}

/** A copy has no thread under it, so it quotes the user's latest message itself. */
export function mailCard(view: MailView, isCopy: boolean = false): Card {
  const conversation = conversationEmbed(view, isCopy);
  const room = Math.min(MOST_TEXT - textLength([conversation]) - LONGEST_TITLE, LONGEST_DESCRIPTION);
  const embeds = [conversation, ...suggestionEmbeds(view, room)];
  return { key: mailCardKey(view.id), channel: "modmail", message: { embeds, buttons: buttonsOf(view, room) } };
}

/** An answer in full, with the buttons that send it. */
export function answerPreview(id: string, seen: number, name: string, text: string): ChatMessage {
  const isLong = escapeDiscord(text).length > LONGEST_DESCRIPTION;
  return {
    embeds: [
      { title: `Answer: ${shownInline(name)}`, description: shown(text, LONGEST_DESCRIPTION), color: COLOURS.neutral },
    ],
    files: isLong ? [{ name: "answer.txt", text }] : [],
    buttons: [answerButtons(id, seen, name)],
  };
}

function conversationEmbed(view: MailView, isCopy: boolean): Embed {
  const { id, subreddit, participant, messages, waiting, state } = view;
  // Once a join request has been settled, Reddit no longer shows that a person was behind its first message.
  const start = Math.max(
    messages.findIndex(({ fromUser }) => fromUser),
    0,
  );
  const [before, first, last] = [messages[start - 1], messages[start], messages.at(-1)];
  const later = last !== first && last?.fromUser && last;
  const kind = KINDS[state] ?? "Modmail";
  const quote = (name: string, message: ShownMessage | undefined | false, max: number): NonNullable<Embed["fields"]> =>
    message ? [{ name: `${name} ${shownInline(message.by, 60)}`, value: shown(message.body, max) }] : [];
  return {
    author: participant
      ? { name: `${kind} from u/${participant}`, url: `${REDDIT_SITE}/user/${participant}` }
      : { name: `${kind} from a deleted account` },
    title: shownInline(view.subject) || "(no subject)",
    url: conversationUrl(id),
    color: waiting ? COLOURS.warning : state === "archived" ? COLOURS.muted : COLOURS.good,
    description:
      shown(first?.body ?? "", LONGEST_TEXT) + (first && isCutOnCard(first) ? "\n*The thread has it in full.*" : ""),
    fields: [
      ...quote("In reply to", before, 300),
      ...quote("Latest message, from", isCopy && later, 1000),
      ...(later && !isCopy ? [{ name: "The user wrote again", value: `${moment(later.at)}. See the thread.` }] : []),
      { name: "Links in their messages", value: linksIn(messages).join(", ") },
      { name: "State", value: stateLine(view), inline: true },
      { name: "Sender", value: senderLine(view), inline: true },
      { name: "Latest items here", value: fitLines(view.items.flatMap(itemLines), 1024) || "None found." },
    ],
    footer: { text: `r/${subreddit} · ${id}` },
    timestamp: timestampOf(first?.at ?? view.updatedAt),
  };
}

/** A user's text is shown with its links switched off, so those to posts and comments are made anew from their ids. */
function linksIn(messages: ShownMessage[]): string[] {
  const addresses = messages.flatMap(({ fromUser, body }) => (fromUser && body.match(ADDRESS)) || []);
  const links = addresses.slice(-MOST_LINKS).flatMap((address) => {
    const found = parseItemLink(address);
    if (found?.type === "share") return link("shared item", `${REDDIT_SITE}/r/${found.subreddit}/s/${found.code}`);
    const [, post] = /\/comments\/([a-z\d]{1,13})\//.exec(address) ?? [];
    const [kind, id] = (found?.type === "ids" && found.ids[0]?.split("_")) || [];
    if (kind === "t3") return link(`post ${id}`, `${REDDIT_SITE}/comments/${id}`);
    return kind && post ? link(`comment ${id}`, `${REDDIT_SITE}/comments/${post}/_/${id}`) : [];
  });
  return [...new Set(links)];
}

function stateLine({ state, waiting, messages, archivedBy }: MailView): string {
  if (waiting) return `**Open**, asked ${moment(waiting.since)}`;
  const last = messages.slice(1).at(-1);
  const answered = last && !last.fromUser && `**Answered** by ${shownInline(last.by, 60)} ${moment(last.at)}`;
  const archived = state === "archived" && `**Archived**${archivedBy ? ` by ${shownInline(archivedBy, 60)}` : ""}`;
  return [answered, archived].filter(Boolean).join("\n");
}

function senderLine({ sender }: MailView): string {
  if (!sender) return "Reddit shows nothing of this account.";
  return [
    sender.createdAt !== null && `Account created ${moment(sender.createdAt)}`,
    sender.banned ? "**Banned** here" : "Not banned",
    sender.muted && "**Muted** here",
    sender.suspended && "**Suspended** by Reddit",
  ]
    .filter(Boolean)
    .join("\n");
}

function itemLines({ kind, label, permalink, standing, createdAt, deeds }: ItemContext): string[] {
  const where = link(label || "(no text)", REDDIT_SITE + permalink.replace(/(\/comments\/\w+\/)[^/]*/, "$1_"));
  const fate = { removed: ", **removed**", filtered: ", **waiting for review**", live: "", deleted: "" }[standing];
  const list = new Intl.ListFormat("en-GB");
  return [
    `${kind === "comment" ? "Comment" : "Post"} ${where} ${moment(createdAt)}${fate}`,
    ...deeds.map(({ what, check, reasons, overturned }) => {
      const why = reasons.length > 0 ? `: ${shownInline(reasons.join("; "), 160)}` : "";
      return `↳ Modhelm ${list.format(what)} under “${shownInline(check, 60)}”${why}${overturned ? ". A moderator overturned that" : ""}`;
    }),
  ];
}

function suggestionEmbeds({ waiting, recommendedText }: MailView, room: number): Embed[] {
  if (!waiting || waiting.closest.length === 0) return [];
  if (waiting.recommended === null || recommendedText === null) {
    return [{ description: "None of the saved answers fits. The closest are below.", color: COLOURS.muted }];
  }
  const title = `Recommended answer: ${shownInline(waiting.recommended, 100)}`;
  return [{ title, description: shown(recommendedText, room), color: COLOURS.neutral }];
}

function buttonsOf({ id, waiting, recommendedText, messages, state }: MailView, room: number): Button[][] {
  const seen = waiting?.seen ?? messages.length;
  const recommended = waiting?.recommended ?? null;
  const isCut = escapeDiscord(recommendedText ?? "").length > room;
  const others = (waiting?.closest ?? []).filter((name) => name !== recommended || isCut);
  const write = { id: mailId("mail-edit", { id, seen }), label: "Edit a new reply" };
  return [
    [
      ...(recommended === null ? [write] : answerButtons(id, seen, recommended)),
      ...(state === "archived"
        ? []
        : [{ id: mailId("mail-archive", { id, seen: messages.length }), label: "Archive" }]),
      { id: mailId("mail-note", { id }), label: "Private note" },
    ],
    others.map((name) => previewButton(id, seen, name)),
  ].filter((row) => row.length > 0);
}
