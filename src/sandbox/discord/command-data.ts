import {
  type APIApplicationCommandOption,
  ApplicationCommandType,
  ApplicationCommandOptionType as Option,
} from "discord.js";
import { newId } from "./guild.js";
import type { State } from "./state.js";

export interface Upload {
  name: string;
  content: string | Uint8Array;
}

export type GivenOptions = Record<string, string | number | boolean | Upload | undefined>;

const VALUE_TYPES: Partial<Record<Option, string>> = {
  [Option.Boolean]: "boolean",
  [Option.Integer]: "number",
  [Option.Number]: "number",
  [Option.Attachment]: "object",
};

/** The `data` of a typed command, such as `/config show`. It throws for what Discord's app would not let a person send. */
export function commandData(state: State, line: string, given: GivenOptions, focused?: string): object {
  const [name, subcommandName] = line.trim().replace(/^\//, "").split(/\s+/);
  const command = state.commands.find((each) => each.name === name);
  if (!command) throw new Error(`There is no command /${name}`);

  const subcommands = (command.options ?? []).filter((option) => option.type === Option.Subcommand);
  const subcommand = subcommands.find((each) => each.name === subcommandName);
  if (!subcommand && (subcommandName || subcommands.length > 0)) {
    throw new Error(`/${name} takes ${subcommands.map((each) => each.name).join(" or ") || "no subcommand"}`);
  }

  const declared: APIApplicationCommandOption[] = (subcommand ?? command).options ?? [];
  const missing = declared.find((option) => option.required && given[option.name] === undefined);
  if (missing && focused === undefined) throw new Error(`${line} needs the option ${missing.name}`);

  const attachments: Record<string, object> = {};
  const options = Object.entries(given).flatMap(([key, value]): object[] => {
    if (value === undefined) return [];
    const option = declared.find((each) => each.name === key);
    if (!option) throw new Error(`${line} has no option ${key}`);
    checkValue(option, value, key === focused);
    if (typeof value !== "object") return [{ name: key, type: option.type, value, focused: key === focused }];

    const [id, bytes] = [newId(), Buffer.from(value.content)];
    state.uploads.set(id, bytes);
    attachments[id] = { id, filename: value.name, size: bytes.length, url: `http://${state.host}/attachments/${id}` };
    return [{ name: key, type: option.type, value: id }];
  });
  return {
    id: newId(),
    type: ApplicationCommandType.ChatInput,
    name,
    options: subcommand ? [{ name: subcommand.name, type: Option.Subcommand, options }] : options,
    resolved: { attachments },
  };
}

function checkValue(option: APIApplicationCommandOption, value: unknown, isFocused: boolean): void {
  const wanted = VALUE_TYPES[option.type] ?? "string";
  if (typeof value !== wanted)
    throw new Error(`The option ${option.name} takes a ${wanted === "object" ? "file" : wanted}`);
  if (isFocused && !("autocomplete" in option && option.autocomplete)) {
    throw new Error(`The option ${option.name} has no autocomplete`);
  }
  const choices: unknown[] = "choices" in option ? (option.choices ?? []).map((choice) => choice.value) : [];
  if (choices.length > 0 && !choices.includes(value)) {
    throw new Error(`The option ${option.name} takes one of ${choices.join(", ")}`);
  }
}
