import {
  RESTJSONErrorCodes as Code,
  DiscordAPIError,
  DiscordjsError,
  DiscordjsErrorCodes,
  HTTPError,
} from "discord.js";
import { messageOf, PassingFailure, Refusal } from "../model/errors.js";

const TOKEN_REFUSED = "Discord refuses the bot's token. Put a new one in DISCORD_TOKEN and restart";

export function hasCode(error: unknown, ...codes: Code[]): boolean {
  return error instanceof DiscordAPIError && codes.some((code) => code === error.code);
}

export function isTokenRefused(error: unknown): boolean {
  if (error instanceof DiscordjsError) return error.code === DiscordjsErrorCodes.TokenInvalid;
  return error instanceof DiscordAPIError && error.status === 401 && !hasCode(error, Code.InvalidWebhookToken);
}

/** Only the message is carried over: the library's errors also hold the request, and with it an interaction's token. */
export function toFailure(error: unknown, doing: string): PassingFailure | Refusal {
  if (error instanceof PassingFailure || error instanceof Refusal) return error;
  if (isTokenRefused(error)) return new PassingFailure(TOKEN_REFUSED, { needsPerson: true });
  if (!(error instanceof DiscordAPIError)) {
    const cause = error instanceof HTTPError ? `Discord answered ${error.status}` : messageOf(error) || "no connection";
    return new PassingFailure(`Could not ${doing}: ${cause}`, { maybeApplied: true });
  }

  const message = `Discord would not ${doing}: ${error.message.replaceAll("\n", "; ")}`;
  if (hasCode(error, Code.ThreadLocked)) return new Refusal("THREAD_LOCKED", message);
  if (error.status === 403 || hasCode(error, Code.UnknownChannel, Code.UnknownGuild)) {
    return new PassingFailure(message, { needsPerson: true });
  }
  return new Refusal(error.status === 404 ? "NOT_FOUND" : "REFUSED", message);
}
