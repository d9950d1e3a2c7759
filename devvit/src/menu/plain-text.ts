import type { ChatMessage } from "../../../src/model/chat.js";
import { plainWords } from "../../../src/notify/markdown-spans.js";

/** A message for Discord as a form on Reddit can show it. */
export function plainText({ text, embeds = [] }: ChatMessage): string {
  const blocks = embeds.flatMap(({ title, description, fields = [] }) => [
    [title, description].filter(Boolean).join("\n"),
    ...fields.map(({ name, value }) => `${name}\n${value}`),
  ]);
  return [text, ...blocks].flatMap((block) => (block ? plainWords(block) : [])).join("\n\n");
}
