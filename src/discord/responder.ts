import {
  type APIInteractionResponse,
  RESTJSONErrorCodes as Code,
  type Interaction as DiscordInteraction,
  InteractionResponseType,
  MessageFlags,
  Routes,
} from "discord.js";
import type { ChatMessage, Modal } from "../model/chat.js";
import type { Responder } from "../model/interaction.js";
import { toWireModal } from "../notify/wire.js";
import { hasCode, toFailure } from "./failures.js";
import { messageRequest } from "./message-request.js";

/** Sends the first response, which is due within 3 seconds. */
export async function acknowledge(source: DiscordInteraction, body: APIInteractionResponse): Promise<void> {
  try {
    await source.client.rest.post(Routes.interactionCallback(source.id, source.token), { body, auth: false });
  } catch (error) {
    // The library repeats a request whose answer was lost, and Discord then says that it has had the first.
    if (!hasCode(error, Code.InteractionHasAlreadyBeenAcknowledged)) throw toFailure(error, "take the response");
  }
}

/** A further `reply` replaces the one before. */
export class DiscordResponder implements Responder {
  stage: "new" | "deferred" | "answered" = "new";
  readonly showModal?: (modal: Modal) => Promise<void>;
  readonly #source: DiscordInteraction;
  readonly #modRoleId: string;
  #private = false;

  constructor(source: DiscordInteraction, modRoleId: string) {
    this.#source = source;
    this.#modRoleId = modRoleId;
    // Discord lets no modal answer a modal.
    if (source.isModalSubmit()) return;
    this.showModal = async (modal: Modal): Promise<void> => {
      await acknowledge(source, { type: InteractionResponseType.Modal, data: toWireModal(modal) });
      this.stage = "answered";
    };
  }

  async defer(options: { private: boolean }): Promise<void> {
    this.#private = options.private;
    const data = options.private ? { flags: MessageFlags.Ephemeral } : {};
    try {
      await acknowledge(this.#source, { type: InteractionResponseType.DeferredChannelMessageWithSource, data });
    } catch (error) {
      // A late /kill must still work, and its answer can go to the channel. A private answer has no other way.
      if (options.private) throw error;
    }
    this.stage = "deferred";
  }

  async reply(message: ChatMessage): Promise<void> {
    if (this.stage === "new") await this.defer({ private: true });
    try {
      await this.#deliver(message);
    } catch (error) {
      throw toFailure(error, "take the answer");
    }
    this.stage = "answered";
  }

  async #deliver(message: ChatMessage): Promise<void> {
    const { client, applicationId, token, channelId, id } = this.#source;
    try {
      const request = { ...messageRequest(message, this.#modRoleId), auth: false };
      await client.rest.patch(Routes.webhookMessage(applicationId, token), request);
    } catch (error) {
      const tokenIsDead = hasCode(error, Code.InvalidWebhookToken, Code.UnknownWebhook, Code.UnknownMessage);
      if (!tokenIsDead || this.#private || channelId === null) throw error;
      await client.rest.post(Routes.channelMessages(channelId), messageRequest(message, this.#modRoleId, id));
    }
  }
}
