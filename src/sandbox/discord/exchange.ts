import {
  type APIInteractionResponse,
  type APIModalInteractionResponseCallbackData,
  ComponentType,
  InteractionResponseType,
  InteractionType,
} from "discord.js";
import type { Modal, Place } from "../../model/chat.js";
import { MINUTE } from "../../model/clock.js";
import type { Choice } from "../../model/interaction.js";
import type { Channels } from "./channels.js";
import { newId } from "./guild.js";
import { checkModal, demand, demandLength, type LocalFile, type MessageBody } from "./limits.js";
import type { LocalMessage } from "./message.js";
import { Rejection } from "./rejection.js";

export interface LocalModal extends Modal {
  kind: "modal";
  /** Its title, labels and values. */
  text: string;
  place: Place;
}

const RESPONSE_DUE_MS = 3000;
const TOKEN_LIFE = 15 * MINUTE;

/** One interaction, from the moment that a person starts it. */
export class Exchange {
  readonly id = newId();
  readonly token = `interaction-${newId()}`;
  /** Set once the bot has finished answering. */
  answer: LocalMessage | LocalModal | undefined;
  choices: Choice[] | undefined;
  readonly #startedMs = performance.now();
  readonly #expiresAt: number;
  readonly #type: InteractionType;
  readonly #place: Place;
  readonly #channels: Channels;
  readonly #now: () => number;
  #acknowledged = false;
  #flags = 0;

  constructor(type: InteractionType, place: Place, channels: Channels, now: () => number) {
    this.#type = type;
    this.#place = place;
    this.#channels = channels;
    this.#now = now;
    this.#expiresAt = now() + TOKEN_LIFE;
  }

  respond(response: APIInteractionResponse): void {
    if (this.#acknowledged) throw new Rejection(400, 40060, "Interaction has already been acknowledged.");
    if (performance.now() - this.#startedMs > RESPONSE_DUE_MS) throw new Rejection(404, 10062, "Unknown interaction");
    const givesChoices = response.type === InteractionResponseType.ApplicationCommandAutocompleteResult;
    demand(givesChoices === (this.#type === InteractionType.ApplicationCommandAutocomplete), "wrong type of response");

    if (givesChoices) {
      this.choices = readChoices(response.data.choices ?? []);
    } else if (response.type === InteractionResponseType.Modal) {
      demand(this.#type !== InteractionType.ModalSubmit, "a modal cannot answer a modal");
      this.answer = readModal(response.data, this.#place);
    } else if (response.type === InteractionResponseType.DeferredChannelMessageWithSource) {
      this.#flags = response.data?.flags ?? 0;
    } else {
      throw new Rejection(400, 50035, `The local Discord has no response of type ${response.type}`);
    }
    this.#acknowledged = true;
  }

  editReply(body: MessageBody, files: LocalFile[]): LocalMessage {
    if (!this.#acknowledged || this.answer?.kind === "modal") throw new Rejection(404, 10015, "Unknown Webhook");
    if (this.#now() > this.#expiresAt) throw new Rejection(401, 50027, "Invalid Webhook Token");
    this.answer = this.answer
      ? this.#channels.change(this.answer, body, files)
      : this.#channels.add(this.#place, { ...body, flags: this.#flags }, files, true);
    return this.answer;
  }
}

function readChoices(given: { name: string; value: string | number }[]): Choice[] {
  demandLength("choices", given, 0, 25);
  const choices = given.map(({ name, value }) => ({ name, value: String(value) }));
  for (const text of choices.flatMap(({ name, value }) => [name, value])) demandLength("a choice", text, 1, 100);
  return choices;
}

function readModal(data: APIModalInteractionResponseCallbackData, place: Place): LocalModal {
  checkModal(data);
  const inputs = data.components.flatMap((label) => {
    if (label.type !== ComponentType.Label || label.component.type !== ComponentType.TextInput) return [];
    const { custom_id: id, value, max_length: maxLength } = label.component;
    return [{ id, label: label.label, value, maxLength }];
  });
  const text = [data.title, ...inputs.flatMap(({ label, value }) => [label, value])].filter(Boolean).join("\n");
  return { kind: "modal", id: data.custom_id, title: data.title, inputs, text, place };
}
