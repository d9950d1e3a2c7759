import { type APIGuildMember, type Client, RESTJSONErrorCodes as Code, Routes } from "discord.js";
import type { Chat } from "../model/chat.js";
import { Halted } from "../model/errors.js";
import type { Dispatcher, Role } from "../model/interaction.js";
import type { Log } from "../model/log.js";
import { discordChat } from "./chat.js";
import { hasCode, isTokenRefused, toFailure } from "./failures.js";
import { answerInteraction } from "./interactions.js";
import { Session, type SessionEvents, type SessionOptions, waitAfter } from "./session.js";
import { roleAmong } from "./team.js";

export interface DiscordOptions extends SessionOptions {
  dispatcher: Dispatcher;
  log: Log;
  /** Called when what is wrong changes, and with null once nothing is. Logging it is left to the caller. */
  onTrouble(problem: string | null): void;
}

export interface DiscordConnection {
  chat: Chat;
  /** Resolves after the first login, once the commands are registered. It never rejects. */
  ready: Promise<void>;
  /** Asks Discord now. Null also for someone who has left the server. */
  roleOf(userId: string): Promise<Role | null>;
  /** Gives answers that are under way a moment to finish. */
  close(): Promise<void>;
}

const GRACE_SECONDS = 2;

/** Returns at once, and stays logged in from then on. */
export function connectDiscord(options: DiscordOptions): DiscordConnection {
  const { clock, log } = options;
  const closing = new AbortController();
  const answering = new Set<Promise<void>>();
  let trouble: string | null = null;
  let failures = 0;
  let becomeReady = (): void => {};
  const ready = new Promise<void>((resolve) => {
    becomeReady = resolve;
  });

  const events: SessionEvents = {
    onInteraction(interaction) {
      const answer = answerInteraction(interaction, options).finally(() => answering.delete(answer));
      answering.add(answer);
    },
    onRegistered() {
      failures = 0;
      log.info(`Connected to Discord, with ${options.commands.length} commands`);
      becomeReady();
    },
    onProblems(problems) {
      const latest = problems.join(". ") || null;
      if (latest === trouble) return;
      trouble = latest;
      options.onTrouble(latest);
    },
  };
  let session = new Session(options, events);

  async function stayLoggedIn(): Promise<void> {
    for (;;) {
      const failure = await session.ended();
      if (closing.signal.aborted) return;
      events.onProblems([failure.message]);
      await briefly(session.destroy());
      await clock.sleep(waitAfter(failure, ++failures), closing.signal);
      if (closing.signal.aborted) return;
      session = new Session(options, events);
    }
  }

  async function briefly(work: Promise<unknown>): Promise<void> {
    const done = new AbortController();
    await Promise.race([Promise.allSettled([work]), clock.sleep(GRACE_SECONDS, done.signal)]);
    done.abort();
  }

  async function request<Result>(doing: string, send: (client: Client) => Promise<Result>): Promise<Result> {
    const current = session;
    if (current.failure) throw current.failure;
    try {
      return await send(current.client);
    } catch (error) {
      const failure = toFailure(error, doing);
      // After one 401 the library forgets its token.
      if (isTokenRefused(error)) current.end(failure);
      throw failure;
    }
  }

  void stayLoggedIn();
  return {
    chat: discordChat(options, request),
    ready,
    roleOf: (userId: string): Promise<Role | null> =>
      request("look up a member", async ({ rest }) => {
        try {
          const member = (await rest.get(Routes.guildMember(options.guildId, userId))) as APIGuildMember;
          return roleAmong(member.roles, options);
        } catch (error) {
          if (hasCode(error, Code.UnknownMember, Code.UnknownUser)) return null;
          throw error;
        }
      }),
    async close(): Promise<void> {
      closing.abort();
      // The library leaves a socket that is still opening without an error handler, so a login gets its moment too.
      await briefly(Promise.all([...answering, session.loginTried]));
      session.end(new Halted());
      await briefly(session.destroy());
    },
  };
}
