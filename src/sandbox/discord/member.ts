import { ComponentType, InteractionType } from "discord.js";
import type { Place } from "../../model/chat.js";
import type { Choice, Role } from "../../model/interaction.js";
import { commandData, type GivenOptions } from "./command-data.js";
import { Exchange, type LocalModal } from "./exchange.js";
import type { Gateway } from "./gateway.js";
import { channelIdOf, IDS, memberJson, newId, type Person } from "./guild.js";
import type { LocalMessage } from "./message.js";
import type { State } from "./state.js";

/** Tell the two apart by `kind`. */
export type Answer = LocalMessage | LocalModal;

/** A person in the team's server. What they do waits for the bot to be online, and resolves once it has answered. */
export class LocalMember implements Person {
  readonly id = newId();
  readonly name: string;
  role: Role | null;
  /** Where they type their commands. */
  place: Place = { channel: "notifications" };
  /** Change it to have them reach the bot from some other server. */
  guildId: string = IDS.guild;
  readonly #state: State;
  readonly #gateway: Gateway;

  constructor(name: string, role: Role | null, state: State, gateway: Gateway) {
    this.name = name;
    this.role = role;
    this.#state = state;
    this.#gateway = gateway;
  }

  /** `command` is as typed: `/kill`, or `/config show`. An attachment is `{ name, content }`. */
  async run(command: string, options: GivenOptions = {}): Promise<Answer> {
    await this.#botOnline();
    const data = commandData(this.#state, command, options);
    return this.#answerTo(this.#start(InteractionType.ApplicationCommand, this.place, { data }), command);
  }

  async complete(command: string, options: GivenOptions, focused: string): Promise<Choice[]> {
    await this.#botOnline();
    const data = commandData(this.#state, command, { [focused]: "", ...options }, focused);
    const exchange = this.#start(InteractionType.ApplicationCommandAutocomplete, this.place, { data });
    return this.#state.until(() => exchange.choices, `suggestions for ${command}`);
  }

  async press(message: LocalMessage, labelPrefix: string): Promise<Answer> {
    const usable = message.deleted ? [] : message.buttons.filter((button) => !button.disabled);
    const button = usable.find(({ label }) => label.startsWith(labelPrefix));
    if (!button) {
      throw new Error(
        `No button starts with "${labelPrefix}". There are: ${usable.map(({ label }) => label).join(", ")}`,
      );
    }
    await this.#botOnline();
    const data = { component_type: ComponentType.Button, custom_id: button.id };
    const exchange = this.#start(InteractionType.MessageComponent, message, { data, message: message.toApiJson() });
    return this.#answerTo(exchange, button.label);
  }

  /** `values` go by the inputs' ids. An input that is left out keeps what it was filled with. */
  async submit(modal: LocalModal, values: Record<string, string> = {}): Promise<Answer> {
    const unknown = Object.keys(values).find((id) => !modal.inputs.some((input) => input.id === id));
    if (unknown) throw new Error(`The modal has no input ${unknown}`);
    const components = modal.inputs.map(({ id, value = "" }) => ({
      type: ComponentType.Label,
      component: { type: ComponentType.TextInput, custom_id: id, value: values[id] ?? value },
    }));
    await this.#botOnline();
    const data = { custom_id: modal.id, components };
    return this.#answerTo(this.#start(InteractionType.ModalSubmit, modal.place, { data }), modal.title);
  }

  #botOnline(): Promise<boolean> {
    return this.#state.until(() => this.#gateway.connected && this.#state.commands.length > 0, "the bot to be online");
  }

  #answerTo(exchange: Exchange, what: string): Promise<Answer> {
    return this.#state.until(() => exchange.answer, `an answer to ${what}`);
  }

  #start(type: InteractionType, { channel, threadId }: Place, details: object): Exchange {
    const { channels, exchanges, guild, now } = this.#state;
    const place = { channel, threadId };
    const exchange = new Exchange(type, place, channels, now);
    exchanges.set(exchange.token, exchange);
    this.#gateway.dispatch("INTERACTION_CREATE", {
      id: exchange.id,
      token: exchange.token,
      type,
      application_id: IDS.bot,
      guild_id: this.guildId,
      channel_id: channelIdOf(place),
      channel: guild.channelJson(place),
      member: memberJson(this),
      app_permissions: "0",
      entitlements: [],
      authorizing_integration_owners: {},
      ...details,
    });
    return exchange;
  }
}
