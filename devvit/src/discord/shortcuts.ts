import type { ChatMessage } from "../../../src/model/chat.js";

/** What to type in a reply to a message, in place of pressing one of its buttons. */
export interface Shortcut {
  word: string;
  buttonId: string;
}

/** A short label is typed whole, as `undo 2`. Of a longer one, the first word is enough if no other has it. */
export function shortcutsOf({ buttons = [] }: ChatMessage): Shortcut[] {
  const usable = buttons.flat().filter(({ disabled }) => !disabled);
  const firstOf = (label: string): string => label.split(" ")[0] ?? "";
  const shortcuts = usable.map(({ id, label }) => {
    const isWhole =
      /^\w+ \w+$/.test(label) || usable.some((other) => other.id !== id && firstOf(other.label) === firstOf(label));
    return { word: (isWhole ? label : firstOf(label)).replace(/[“”`…]/g, "").toLowerCase(), buttonId: id };
  });
  return usable.some(({ id }) => id.startsWith(NOTE)) ? [{ word: "reply", buttonId: "" }, ...shortcuts] : shortcuts;
}

/** The button that every modmail card has, and whose id names the conversation. */
const NOTE = "mail-note:";

export function conversationOf(shortcuts: Shortcut[]): string | undefined {
  return shortcuts.find(({ buttonId }) => buttonId.startsWith(NOTE))?.buttonId.split(":")[1];
}

/** The longest that the text starts with, and what follows it. */
export function findShortcut(shortcuts: Shortcut[], typed: string): (Shortcut & { rest: string }) | undefined {
  const [found] = shortcuts
    .filter(({ word }) => typed.toLowerCase().startsWith(word) && !/\S/.test(typed.charAt(word.length)))
    .sort((a, b) => b.word.length - a.word.length);
  return found && { ...found, rest: typed.slice(found.word.length).trim() };
}
