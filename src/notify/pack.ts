import type { Card } from "../model/card.js";
import type { ChatMessage, Embed } from "../model/chat.js";
import { cutEscaped } from "./escape.js";

export const MOST_EMBEDS = 10;
export const MOST_ROWS = 5;
export const MOST_TEXT = 6000;
/** Left free when packing, for what an undo adds later. */
const SPARE_TEXT = 1000;

/** The first card, and as many of the packable ones after it as can share its message. */
export function pickPack<C extends Card>(first: C, waiting: C[]): C[] {
  const pack = [first];
  if (!first.packable) return pack;
  for (const card of waiting) {
    if (card === first || !card.packable) continue;
    const embeds = [...pack, card].flatMap(({ message }) => message.embeds ?? []);
    const urls = embeds.flatMap(({ url }) => url ?? []);
    // Discord shows only one of the embeds that share a link, and refuses two buttons with one id.
    if (new Set(urls).size < urls.length) break;
    if (embeds.length > MOST_EMBEDS || textLength(embeds) > MOST_TEXT - SPARE_TEXT) break;
    pack.push(card);
  }
  return pack;
}

/** One message for the cards. If there are several, a number ties each card's embeds to its two buttons. */
export function packedMessage(cards: Card[]): ChatMessage {
  const [only] = cards;
  if (only && cards.length === 1) return withinLimits(only.message);
  const perRow = Math.ceil(cards.length / MOST_ROWS);
  const numbered = cards.map(({ message }, index) =>
    (message.buttons ?? []).flat().map((button) => ({ ...button, label: `${button.label} ${index + 1}` })),
  );
  return withinLimits({
    embeds: cards.flatMap(({ message }, index) =>
      (message.embeds ?? []).map((embed) => ({ ...embed, title: `${index + 1} · ${embed.title ?? ""}` })),
    ),
    buttons: Array.from({ length: Math.ceil(cards.length / perRow) }, (_, row) =>
      numbered.slice(row * perRow, (row + 1) * perRow).flat(),
    ),
  });
}

/** Shortens the longest texts until the embeds together are within Discord's limit. */
export function withinLimits(message: ChatMessage): ChatMessage {
  let embeds = (message.embeds ?? []).slice(0, MOST_EMBEDS);
  for (let longest = 4096; textLength(embeds) > MOST_TEXT && longest > 8; longest = Math.floor(longest * 0.85)) {
    const shorten = (text: string): string => cutEscaped(text, longest);
    embeds = embeds.map((embed) => ({
      ...embed,
      description: embed.description && shorten(embed.description),
      fields: embed.fields?.map((field) => ({ ...field, name: shorten(field.name), value: shorten(field.value) })),
    }));
  }
  return message.embeds ? { ...message, embeds } : message;
}

export function textLength(embeds: Embed[]): number {
  return embeds
    .flatMap(({ title, description, author, footer, fields = [] }) => [
      title,
      description,
      author?.name,
      footer?.text,
      ...fields.flatMap(({ name, value }) => [name, value]),
    ])
    .reduce((sum, text) => sum + (text?.length ?? 0), 0);
}
