import type { SlashCommandBuilder } from "@discordjs/builders";
import type { Engine } from "../engine/engine.js";
import type { ChatMessage, Modal } from "../model/chat.js";
import type { Actor, Choice, Interaction, Role } from "../model/interaction.js";

/** What a person asked for cannot be done. The message is plain text, and is all that they are told. */
export class Mistake extends Error {
  override readonly name = "Mistake";
}

/** A text is Discord's Markdown, so anything quoted in it must have been escaped. */
export type Reply = string | ChatMessage;

export interface Request {
  actor: Actor;
  subcommand: string | undefined;
  /** What follows the name in the id of a button or a modal. */
  argument: string;
  options: Interaction["options"];
  /** An option, trimmed. Undefined if it is blank. */
  text(name: string): string | undefined;
  flag(name: string): boolean | undefined;
  /** Adds to the audit row that the request gets. */
  concerns(about: { subreddit?: string; itemId?: string; user?: string }): void;
  afterReply(work: () => void): void;
}

/** The dispatcher checks the role, acknowledges, audits and reports errors, so a handler holds only what is its own. */
export interface Handler {
  role: Role;
  /** Only the asker sees the answer. */
  private?: true;
  /** Starts without waiting for Discord to take the acknowledgement. */
  urgent?: true;
  /** A form to show in place of handling it. It must not call Reddit: it is due within 3 seconds. */
  modal?(request: Request, engine: Engine): Promise<Modal | null>;
  handle(request: Request, engine: Engine): Promise<Reply>;
}

export interface Command extends Handler {
  builder: Pick<SlashCommandBuilder, "name" | "toJSON">;
  /** What an option may be, by its name. The dispatcher narrows the list to what has been typed. */
  choices?: Record<string, (request: Request, engine: Engine) => Promise<Choice[]>>;
}

/** A button or a modal. `name` is the start of its id. */
export interface Control extends Handler {
  name: string;
}

export function defineCommand(command: Command): Command {
  return command;
}

export function defineControl(control: Control): Control {
  return control;
}
