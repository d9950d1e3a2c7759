import type { ChatMessage } from "../../src/model/chat.js";

/** The slash commands that the shared texts send people to, and their items in the mod menu. */
const MENU_ITEMS: Record<string, string | null> = {
  resume: "Resume",
  reload: "Reload",
  "modmail-reply": "Reply to modmail",
  botrules: null,
};
const NAMED = new RegExp(`(?<!\\S)/(${Object.keys(MENU_ITEMS).join("|")})(?![\\w/-])`, "g");

/** This host has no slash commands. The texts are not reworded, since users' own words stand in them too. */
function hints({ text, embeds = [] }: ChatMessage, instead: (name: string) => string): string {
  const texts = embeds.flatMap(({ description, fields = [] }) => [description, ...fields.map(({ value }) => value)]);
  const names = [...[text, ...texts].join("\n").matchAll(NAMED)].map(([, name = ""]) => name);
  return [...new Set(names)].map((name) => `For /${name}, ${instead(name)}.`).join(" ");
}

export function inTheChannel(message: ChatMessage, botId: string): string {
  return hints(message, (name) => `write <@${botId}> ${name}`);
}

export function inTheMenu(message: ChatMessage): string {
  return hints(message, (name) =>
    MENU_ITEMS[name] ? `choose “Modhelm: ${MENU_ITEMS[name]}” in the mod menu` : "pair a Discord channel",
  );
}
