import { once } from "node:events";
import {
  type Client,
  type Interaction as DiscordInteraction,
  Events,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
  Routes,
} from "discord.js";
import { backOff, type Clock, MINUTE } from "../model/clock.js";
import { PassingFailure } from "../model/errors.js";
import { createClient } from "./client.js";
import { isTokenRefused, toFailure } from "./failures.js";
import { setupProblems } from "./setup-check.js";
import type { Team } from "./team.js";

export interface SessionOptions extends Team {
  token: string;
  apiUrl: string;
  commands: RESTPostAPIChatInputApplicationCommandsJSONBody[];
  clock: Clock;
}

export interface SessionEvents {
  onInteraction(interaction: DiscordInteraction): void;
  onRegistered(): void;
  onProblems(problems: string[]): void;
}

/** Discord resets the token of a bot that logs in 1,000 times a day, and bans an address for too many refusals. */
const WAIT_FOR_PERSON = 5 * MINUTE;
/** Discord asks for a reconnect now and then, so a single one is no trouble. */
const RECONNECTS_IN_AN_OUTAGE = 4;

const SETUP_EVENTS = [
  Events.ChannelUpdate,
  Events.ChannelDelete,
  Events.GuildRoleUpdate,
  Events.GuildRoleDelete,
  Events.GuildMemberUpdate,
  Events.GuildCreate,
  Events.GuildDelete,
  Events.GuildAvailable,
  Events.GuildUnavailable,
] as const;

export function waitAfter(failure: Error, failures: number): number {
  const mayPassAlone = failure instanceof PassingFailure && !failure.needsPerson;
  return mayPassAlone ? backOff(failures) : WAIT_FOR_PERSON;
}

/** One login. A discord.js client whose login has failed is spoilt, so each try is a session of its own. */
export class Session {
  readonly client: Client;
  /** Settles when the try to log in has, either way. */
  readonly loginTried: Promise<void>;
  readonly #options: SessionOptions;
  readonly #events: SessionEvents;
  readonly #end = new AbortController();
  #reconnects = 0;
  #commandsProblem: string | null = null;

  constructor(options: SessionOptions, events: SessionEvents) {
    this.#options = options;
    this.#events = events;
    this.client = createClient(options.apiUrl, this.#end.signal);
    this.#listen();
    this.loginTried = this.client.login(options.token).then(
      () => {},
      (error: unknown) => this.end(toFailure(error, "log in to Discord")),
    );
  }

  get failure(): Error | undefined {
    return this.#end.signal.reason as Error | undefined;
  }

  end(failure: Error): void {
    this.#end.abort(failure);
  }

  /** Resolves with the reason once the session is over. */
  async ended(): Promise<Error> {
    if (!this.#end.signal.aborted) await once(this.#end.signal, "abort");
    return this.#end.signal.reason as Error;
  }

  async destroy(): Promise<void> {
    this.client.removeAllListeners();
    await this.client.destroy();
  }

  #listen(): void {
    const { client } = this;
    const countReconnects = (count: number): void => {
      this.#reconnects = count;
      this.#report();
    };
    client.on(Events.InteractionCreate, (interaction) => this.#events.onInteraction(interaction));
    client.once(Events.ClientReady, (ready) => void this.#register(ready));
    client.on(Events.ShardReconnecting, () => countReconnects(this.#reconnects + 1));
    client.on(Events.ShardResume, () => countReconnects(0));
    client.on(Events.ShardReady, () => countReconnects(0));
    client.on(Events.ShardDisconnect, ({ code }) => {
      this.end(new PassingFailure(`Discord closed the connection with code ${code}`, { needsPerson: true }));
    });
    for (const event of SETUP_EVENTS) client.on(event, () => this.#report());
  }

  /** Tries again within the session, since logging in again would not help and logins are rationed. */
  async #register(client: Client<true>): Promise<void> {
    const { guildId, commands, clock } = this.#options;
    for (let failures = 1; !this.failure; failures++) {
      try {
        await client.rest.put(Routes.applicationGuildCommands(client.application.id, guildId), { body: commands });
        this.#commandsProblem = null;
        this.#report();
        return this.#events.onRegistered();
      } catch (error) {
        const failure = toFailure(error, "register the commands");
        if (isTokenRefused(error)) return this.end(failure);
        this.#commandsProblem = failure.message;
        this.#report();
        // A bot that is just being invited should have its commands as soon as it arrives.
        const invited = new AbortController();
        const wake = (): void => invited.abort();
        client.once(Events.GuildCreate, wake);
        await clock.sleep(waitAfter(failure, failures), AbortSignal.any([this.#end.signal, invited.signal]));
        client.off(Events.GuildCreate, wake);
      }
    }
  }

  #report(): void {
    if (this.failure) return;
    if (this.#reconnects >= RECONNECTS_IN_AN_OUTAGE) {
      this.#events.onProblems(["Discord cannot be reached, so commands do not arrive"]);
    } else if (this.client.isReady()) {
      const problems = setupProblems(this.client, this.#options);
      this.#events.onProblems(this.#commandsProblem ? [...problems, this.#commandsProblem] : problems);
    }
  }
}
