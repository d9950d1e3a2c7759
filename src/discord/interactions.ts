import {
  ApplicationCommandOptionType,
  type CommandInteractionOption,
  type Attachment as DiscordAttachment,
  type Interaction as DiscordInteraction,
  InteractionResponseType,
} from "discord.js";
import { messageOf, PassingFailure } from "../model/errors.js";
import type { Actor, Attachment, Dispatcher, Interaction } from "../model/interaction.js";
import type { Log } from "../model/log.js";
import { toWireChoices } from "../notify/wire.js";
import { acknowledge, DiscordResponder } from "./responder.js";
import { roleAmong, type Team } from "./team.js";

const DOWNLOAD_TIMEOUT_MS = 15_000;

/** Hands one interaction to the dispatcher. It never rejects, and leaves nobody watching "thinking...". */
export async function answerInteraction(
  source: DiscordInteraction,
  context: Team & { dispatcher: Dispatcher; log: Log },
): Promise<void> {
  const { dispatcher, log } = context;
  const interaction = toInteraction(source, actorOf(source, context));
  if (!interaction) return;
  const logFailure = (error: unknown): void => log.error(`Interaction ${source.id} failed: ${messageOf(error)}`);

  const responder = new DiscordResponder(source, context.modRoleId);
  try {
    if (source.isAutocomplete()) {
      const choices = toWireChoices(await dispatcher.complete(interaction, source.options.getFocused(true).name));
      const type = InteractionResponseType.ApplicationCommandAutocompleteResult;
      return await acknowledge(source, { type, data: { choices } });
    }
    await dispatcher.handle(interaction, responder);
  } catch (error) {
    logFailure(error);
    if (source.isAutocomplete() || responder.stage === "answered") return;
    const text = `Modhelm could not answer. The cause is in its log, under ${source.id}.`;
    await responder.reply({ text }).catch(logFailure);
  }
}

function actorOf({ user, member, guildId }: DiscordInteraction, team: Team): Actor {
  const roles = member && guildId === team.guildId ? member.roles : [];
  // The library counts @everyone, which has the guild's id, among a member's roles.
  const roleIds = Array.isArray(roles) ? roles : [...roles.cache.keys()].filter((id) => id !== guildId);
  return { id: user.id, name: user.username, role: roleAmong(roleIds, team) };
}

function toInteraction(source: DiscordInteraction, actor: Actor): Interaction | null {
  if (source.isChatInputCommand() || source.isAutocomplete()) {
    const [first] = source.options.data;
    const subcommand = first?.type === ApplicationCommandOptionType.Subcommand ? first : undefined;
    const options = toOptions(subcommand ? (subcommand.options ?? []) : source.options.data);
    return { type: "command", name: source.commandName, subcommand: subcommand?.name, options, actor };
  }
  if (source.isButton()) return { type: "button", name: source.customId, options: {}, actor };
  if (!source.isModalSubmit()) return null;

  const inputs = source.fields.fields.map((field, id) => [id, "value" in field ? field.value : undefined]);
  return { type: "modal", name: source.customId, options: Object.fromEntries(inputs), actor };
}

function toOptions(given: readonly CommandInteractionOption[]): Interaction["options"] {
  return Object.fromEntries(
    given.map(({ name, value, attachment }) => [name, attachment ? toAttachment(attachment) : value]),
  );
}

function toAttachment({ name, size, url }: DiscordAttachment): Attachment {
  return {
    name,
    size,
    async read(): Promise<Uint8Array> {
      try {
        const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT_MS) });
        if (!response.ok) throw new Error(`it answered ${response.status}`);
        return new Uint8Array(await response.arrayBuffer());
      } catch (error) {
        throw new PassingFailure(`Could not fetch the file from Discord: ${messageOf(error)}`);
      }
    },
  };
}
