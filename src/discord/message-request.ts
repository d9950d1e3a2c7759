import { createHash } from "node:crypto";
import type { RequestData } from "discord.js";
import type { ChatMessage } from "../model/chat.js";
import { messageOf, Refusal } from "../model/errors.js";
import { toWireMessage } from "../notify/wire.js";

const LONGEST_NONCE = 25;

/** The body and files that create or edit a message. With a nonce, Discord takes a repeat for the first. */
export function messageRequest(message: ChatMessage, modRoleId: string, nonce?: string): RequestData {
  const once = nonce === undefined ? {} : { nonce: shortened(nonce), enforce_nonce: true };
  try {
    return {
      body: { ...toWireMessage(message, modRoleId), ...once },
      files: message.files?.map(({ name, text }) => ({ name, data: Buffer.from(text) })),
    };
  } catch (error) {
    throw new Refusal("REFUSED", `Discord would not take this message: ${messageOf(error)}`);
  }
}

function shortened(nonce: string): string {
  if (nonce.length <= LONGEST_NONCE) return nonce;
  return createHash("sha256").update(nonce).digest("base64url").slice(0, LONGEST_NONCE);
}
