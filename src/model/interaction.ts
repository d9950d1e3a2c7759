import type { ChatMessage, Modal } from "./chat.js";

/** `moderator` may do everything; `triage` may handle modmail and nothing else. */
export type Role = "moderator" | "triage";

export interface Actor {
  id: string;
  name: string;
  /** Null for someone who has neither role, or who is in another server. */
  role: Role | null;
}

export interface Attachment {
  name: string;
  size: number;
  read(): Promise<Uint8Array>;
}

export type OptionValue = string | number | boolean | Attachment;

/** Something that a person did, whatever carried it: a slash command, a message, a menu or a web form. */
export interface Interaction {
  type: "command" | "button" | "modal";
  /** A command's name, or the id of a button or a modal. */
  name: string;
  subcommand?: string;
  /** A command's options, or a modal's inputs. */
  options: Record<string, OptionValue | undefined>;
  actor: Actor;
}

export interface Choice {
  name: string;
  value: string;
}

/** How an answer gets back. The first call is `defer` or `showModal`, and `reply` follows `defer`. */
export interface Responder {
  /** `private` fixes whether only the asker sees the answer. */
  defer(options: { private: boolean }): Promise<void>;
  /** `outcome` is as in the audit log. It is absent if no handler ran. */
  reply(message: ChatMessage, outcome?: string): Promise<void>;
  /** Absent on a host that has no modals. */
  showModal?(modal: Modal): Promise<void>;
}

/** The commands, as a host sees them. It checks roles and reports errors by itself. */
export interface Dispatcher {
  handle(interaction: Interaction, responder: Responder): Promise<void>;
  /** Suggestions for the option that is being typed. */
  complete(interaction: Interaction, focused: string): Promise<Choice[]>;
}
