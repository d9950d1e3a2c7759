import {
  ActionRowBuilder,
  ButtonBuilder,
  EmbedBuilder,
  LabelBuilder,
  ModalBuilder,
  TextInputBuilder,
} from "@discordjs/builders";
import type { Button, ChatMessage, Embed, Modal } from "../model/chat.js";
import type { Choice } from "../model/interaction.js";

/** A message in Discord's JSON. Every part is present, so that an edit also clears what the message no longer has. */
export interface WireMessage {
  content: string;
  embeds: ReturnType<EmbedBuilder["toJSON"]>[];
  components: ReturnType<ActionRowBuilder<ButtonBuilder>["toJSON"]>[];
  /** One for each of the message's files, which travel beside the JSON as `files[id]`. */
  attachments: { id: number; filename: string }[];
  allowed_mentions: { parse: []; roles: string[] };
}

const BUTTON_STYLES = { primary: 1, secondary: 2, success: 3, danger: 4 } as const;
const PARAGRAPH_INPUT = 2;
/** The most that a form's field takes. */
export const LONGEST_INPUT = 4000;

/** Discord refuses a whole message for one text that is too long or blank, so each is cut or left out here. */
export function toWireMessage(message: ChatMessage, modRoleId: string): WireMessage {
  const mention = message.ping ? `<@&${modRoleId}> ` : "";
  return {
    content: fit(mention + (message.text ?? ""), 2000) ?? "",
    embeds: (message.embeds ?? []).map((embed) => buildEmbed(embed).toJSON()),
    components: (message.buttons ?? [])
      .filter((row) => row.length > 0)
      .map((row) => new ActionRowBuilder<ButtonBuilder>().addComponents(row.map(buildButton)).toJSON()),
    attachments: (message.files ?? []).map((file, id) => ({ id, filename: file.name })),
    allowed_mentions: { parse: [], roles: message.ping ? [modRoleId] : [] },
  };
}

export function toWireModal(modal: Modal): ReturnType<ModalBuilder["toJSON"]> {
  const labels = modal.inputs.map(({ id, label, value, maxLength = LONGEST_INPUT, optional }) => {
    const longest = Math.min(maxLength, LONGEST_INPUT);
    const input = new TextInputBuilder().setCustomId(id).setStyle(PARAGRAPH_INPUT).setMaxLength(longest);
    if (optional) input.setRequired(false);
    const prefilled = fit(value, longest);
    if (prefilled) input.setValue(prefilled);
    return new LabelBuilder().setLabel(fit(label, 45) ?? id).setTextInputComponent(input);
  });
  return new ModalBuilder()
    .setCustomId(modal.id)
    .setTitle(fit(modal.title, 45) ?? "Modhelm")
    .addLabelComponents(labels)
    .toJSON();
}

/** A value that was cut would name something else, so a choice whose value is too long is left out. */
export function toWireChoices(choices: Choice[]): Choice[] {
  return choices
    .filter(({ value }) => value !== "" && value.length <= 100)
    .slice(0, 25)
    .map(({ name, value }) => ({ name: fit(name, 100) ?? value, value }));
}

function buildEmbed(embed: Embed): EmbedBuilder {
  const author = fit(embed.author?.name, 256);
  const footer = fit(embed.footer?.text, 2048);
  const fields = (embed.fields ?? []).flatMap((field) => {
    const [name, value] = [fit(field.name, 256), fit(field.value, 1024)];
    return name && value ? [{ ...field, name, value }] : [];
  });
  return new EmbedBuilder()
    .setTitle(fit(embed.title, 256))
    .setURL(webAddress(embed.url) ?? null)
    .setDescription(fit(embed.description, 4096))
    .setColor(embed.color ?? null)
    .setAuthor(author ? { name: author, url: webAddress(embed.author?.url) } : null)
    .addFields(fields.slice(0, 25))
    .setFooter(footer ? { text: footer } : null)
    .setTimestamp(embed.timestamp ? new Date(embed.timestamp) : null);
}

function buildButton({ id, label, style = "secondary", disabled = false }: Button): ButtonBuilder {
  return new ButtonBuilder()
    .setCustomId(id)
    .setLabel(fit(label, 80) ?? "…")
    .setStyle(BUTTON_STYLES[style])
    .setDisabled(disabled);
}

function webAddress(url: string | undefined): string | undefined {
  if (!url || !/^https?:\/\//.test(url) || !URL.canParse(url)) return undefined;
  const { href } = new URL(url);
  return href.length <= 2048 ? href : undefined;
}

/** Null for a blank text. A cut is visible, and leaves no half of a surrogate pair or of an escape. */
function fit(text: string | undefined, longest: number): string | null {
  if (!text?.trim()) return null;
  return text.length <= longest ? text : `${text.slice(0, longest - 1).replace(/[\uD800-\uDBFF]$|\\+$/, "")}…`;
}
