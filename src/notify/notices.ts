import { inUtc } from "../model/calendar.js";
import type { Card } from "../model/card.js";
import type { Embed } from "../model/chat.js";

export const COLOURS = {
  harsh: 0xe5534b,
  good: 0x3fb950,
  neutral: 0x539bf5,
  warning: 0xe3b341,
  muted: 0x768390,
  rehearsal: 0xa371f7,
} as const;

export interface Notice {
  title: string;
  /** Discord's Markdown, so anything quoted in it must have been escaped. */
  text: string;
  tone: keyof typeof COLOURS;
  fields?: Embed["fields"];
}

export function timestampOf(at: number): string {
  return inUtc(at).toISOString();
}

export function noticeEmbed({ title, text, tone, fields }: Notice, at: number): Embed {
  return { title, description: text, color: COLOURS[tone], fields, timestamp: timestampOf(at) };
}

/** Something that the team should know, other than an action. */
export function noticeCard(key: string, notice: Notice, at: number): Card {
  return { key, channel: "notifications", message: { embeds: [noticeEmbed(notice, at)] } };
}
