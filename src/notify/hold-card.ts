import type { Card } from "../model/card.js";
import type { Case } from "../model/case.js";
import type { Button } from "../model/chat.js";
import { withoutSlug } from "../model/item.js";
import type { Hold } from "../model/shelves.js";
import { counted } from "../model/text.js";
import { fitLines, link, shownInline } from "./escape.js";
import { noticeEmbed } from "./notices.js";

/** Past this, the card stops counting, so that holding one more item stays cheap. */
export const MOST_COUNTED = 200;

const NOUNS = { remove: "removal", ban: "ban", message: "comment or message" };

/** The one message that asks about a subreddit's held work. `ending` says what a moderator has decided. */
export function holdCard(subreddit: string, hold: Hold, held: Case[], ending?: string): Card {
  const limit =
    hold.limit === "message" && hold.max !== 1
      ? `${hold.max} comments and messages`
      : counted(hold.max, NOUNS[hold.limit]);
  const count = held.length > MOST_COUNTED ? `over ${MOST_COUNTED} items` : counted(held.length, "item");
  const text = [
    `r/${shownInline(subreddit)} reached its limit of ${limit} an hour.`,
    ending ?? `The actions on ${count} are waiting. Check that the rules are doing what you meant.`,
    fitLines(held.map(heldLine), 1500),
  ].join("\n");
  const title = ending ? "Held actions were settled" : "Actions are held";
  return {
    key: `hold:${keyOf(subreddit, hold)}`,
    channel: "notifications",
    message: {
      embeds: [noticeEmbed({ title, text, tone: ending ? "muted" : "warning" }, hold.at)],
      buttons: ending ? [] : [holdButtons(subreddit, hold)],
      ping: !ending,
    },
  };
}

export function holdButtons(subreddit: string, hold: Hold): Button[] {
  return [
    { id: `release:${keyOf(subreddit, hold)}`, label: "Release", style: "primary" },
    { id: `discard:${keyOf(subreddit, hold)}`, label: "Discard", style: "danger" },
  ];
}

function keyOf(subreddit: string, hold: Hold): string {
  return `${subreddit.toLowerCase()}:${holdId(hold)}`;
}

export function holdId(hold: Hold): string {
  return String(Math.round(hold.at * 1000));
}

/** It names no author and quotes no text, so there is nothing in it to erase later. */
function heldLine({ subject, steps }: Case): string {
  const waiting = steps.filter(({ status }) => status === "planned");
  return `- ${link(subject.id, withoutSlug(subject.url))}: ${waiting.map(({ kind }) => kind).join(", ")} (${shownInline(waiting[0]?.check ?? "", 60)})`;
}
