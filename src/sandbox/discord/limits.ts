import {
  type APIEmbed,
  type APIModalInteractionResponseCallbackData,
  ComponentType,
  embedLength,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
} from "discord.js";
import type { WireMessage } from "../../notify/wire.js";
import { Rejection } from "./rejection.js";

export type CommandBody = RESTPostAPIChatInputApplicationCommandsJSONBody;

export interface MessageBody extends Partial<Omit<WireMessage, "allowed_mentions">> {
  allowed_mentions?: { parse?: string[]; roles?: string[]; users?: string[] };
  flags?: number;
  nonce?: string;
  enforce_nonce?: boolean;
}

export interface LocalFile {
  name: string;
  text: string;
}

export function demand(holds: boolean, fault: string): void {
  if (!holds) throw new Rejection(400, 50035, `Invalid Form Body: ${fault}`);
}

export function demandLength(what: string, value: { length: number } | undefined, min: number, max: number): void {
  const length = typeof value === "string" ? Array.from(value.trim()).length : (value?.length ?? 0);
  demand(length >= min && length <= max, `${what} must be ${min} to ${max} long, and is ${length}`);
}

export function checkMessage({ content, embeds = [], components = [], nonce }: MessageBody, files: LocalFile[]): void {
  demandLength("content", content, 0, 2000);
  demandLength("nonce", nonce, 0, 25);
  demandLength("embeds", embeds, 0, 10);
  embeds.forEach(checkEmbed);
  demandLength("the embeds' text", { length: embeds.reduce((sum, embed) => sum + embedLength(embed), 0) }, 0, 6000);

  demandLength("components", components, 0, 5);
  for (const row of components) demandLength("a row", row.components, 1, 5);
  const buttons = components.flatMap((row) => row.components);
  for (const button of buttons) demandLength("a label", "label" in button ? button.label : "", 1, 80);
  checkCustomIds(buttons.flatMap((button) => ("custom_id" in button ? [button.custom_id] : [])));

  demandLength("files", files, 0, 10);
  if (files.some((file) => Buffer.byteLength(file.text) > 10 * 2 ** 20)) {
    throw new Rejection(413, 40005, "Request entity too large");
  }
  if (!content?.trim() && embeds.length + components.length + files.length === 0) {
    throw new Rejection(400, 50006, "Cannot send an empty message");
  }
}

function checkEmbed(embed: APIEmbed): void {
  demand(embedLength(embed) > 0, "an embed is empty");
  demandLength("title", embed.title, 0, 256);
  demandLength("description", embed.description, 0, 4096);
  demandLength("footer", embed.footer?.text, 0, 2048);
  demandLength("author", embed.author?.name, 0, 256);
  demandLength("fields", embed.fields, 0, 25);
  for (const { name, value } of embed.fields ?? []) {
    demandLength("a field's name", name, 1, 256);
    demandLength("a field's value", value, 1, 1024);
  }
  for (const url of [embed.url, embed.author?.url]) demand(!url || /^https?:\/\/\S+$/.test(url), "a url is malformed");
}

function checkCustomIds(ids: string[]): void {
  for (const id of ids) demandLength("custom_id", id, 1, 100);
  demand(new Set(ids).size === ids.length, "a custom_id is used twice");
}

export function checkModal(modal: APIModalInteractionResponseCallbackData): void {
  demandLength("title", modal.title, 1, 45);
  demandLength("components", modal.components, 1, 5);
  checkCustomIds([modal.custom_id]);
  const labels = modal.components.filter((component) => component.type === ComponentType.Label);
  checkCustomIds(labels.map(({ component }) => component.custom_id));
  for (const { label, component } of labels) {
    demandLength("a label", label, 1, 45);
    if (component.type === ComponentType.TextInput) {
      demandLength("an input's value", component.value, 0, Math.min(component.max_length ?? 4000, 4000));
    }
  }
}

interface Declared {
  name: string;
  description: string;
  required?: boolean;
  options?: Declared[];
}

/** Commands, subcommands and options all keep the same rules. */
export function checkCommands(list: Declared[], most = 100): void {
  demandLength("a list of commands or options", list, 0, most);
  demand(new Set(list.map(({ name }) => name)).size === list.length, "a name is used twice");
  list.forEach(({ name, description, required, options = [] }, index) => {
    demand(/^[-_\p{Ll}\p{N}]{1,32}$/u.test(name), `"${name}" is not a valid name`);
    demandLength(`the description of ${name}`, description, 1, 100);
    demand(!required || index === 0 || list[index - 1]?.required === true, `${name} follows an optional option`);
    checkCommands(options, 25);
  });
}
