import type { ChannelName, Chat, ChatMessage, Place } from "../model/chat.js";
import { type DrawOptions, drawMessage } from "../notify/terminal.js";

const WIDEST = 100;

/** Draws for standard output as it is now. Node's `hasColors` honours `NO_COLOR` and `TERM=dumb`. */
export function terminalOptions(): DrawOptions {
  const { stdout } = process;
  return { colour: Boolean(stdout.isTTY) && stdout.hasColors(), width: Math.min(stdout.columns || WIDEST, WIDEST) };
}

/** The team's channels, for a team that has no Discord server. Each text that `write` gets ends in a line break. */
export function terminalChat(write: (text: string) => void): Chat {
  // Nobody can press a button here.
  const print = (message: ChatMessage): void =>
    write(`${drawMessage({ ...message, buttons: [], ping: false }, terminalOptions())}\n\n`);

  return {
    async send(_place: Place, message: ChatMessage, nonce: string): Promise<string> {
      print(message);
      return nonce;
    },
    async edit(_place: Place, _messageId: string, message: ChatMessage): Promise<void> {
      print({ ...message, text: `-# Updated:\n${message.text ?? ""}`.trimEnd() });
    },
    postedSince: async () => [],
    thread: async (_channel: ChannelName, messageId: string) => messageId,
    archiveThread: async () => {},
  };
}
