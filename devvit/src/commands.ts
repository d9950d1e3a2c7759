import type { Command } from "../../src/commands/command.js";
import { createDispatcher } from "../../src/commands/dispatcher.js";
import { commands, controls } from "../../src/commands/index.js";
import type { ChatMessage, Modal } from "../../src/model/chat.js";
import type { Interaction } from "../../src/model/interaction.js";
import type { App } from "./app.js";

export interface Option {
  name: string;
  description: string;
  required: boolean;
  isFlag: boolean;
}

/** The others need a process, pictures or more time than a request has. */
const OFFERED = ["kill", "resume", "reload", "dryrun", "status", "why", "undo", "modmail-reply", "modmail", "botrules"];
const BOOLEAN_OPTION = 5;

export const offered: Command[] = OFFERED.flatMap((name) => commands.filter(({ builder }) => builder.name === name));

/** Undefined if no such command is offered. An install has one subreddit and no process, so those options go. */
export function optionsOf(name: string): Option[] | undefined {
  const command = offered.find(({ builder }) => builder.name === name);
  return (command && (command.builder.toJSON().options ?? []))
    ?.filter((option) => option.name !== "subreddit" && option.name !== "shutdown")
    .map(({ name, description, required = false, type }) => ({
      name,
      description,
      required,
      isFlag: Number(type) === BOOLEAN_OPTION,
    }));
}

export function opensForm(buttonId: string): boolean {
  return controls.some((control) => control.name === buttonId.split(":")[0] && "modal" in control);
}

/** Runs the shared handler. A button that opens a form gives the form. */
export async function run(app: App, interaction: Interaction): Promise<{ message: ChatMessage; modal?: Modal }> {
  const answer: { message: ChatMessage; modal?: Modal } = { message: {} };
  await createDispatcher(app, offered, controls).handle(interaction, {
    defer: async () => {},
    reply: async (message) => void Object.assign(answer, { message }),
    showModal: interaction.type === "button" ? async (modal) => void Object.assign(answer, { modal }) : undefined,
  });
  return answer;
}
