import { HOUR, MINUTE } from "../model/clock.js";
import { PassingFailure, Refusal, SubredditClosed } from "../model/errors.js";
import type { Call } from "./caller.js";
import { Hiccup } from "./exchange.js";
import { count, fieldsOf, listOf, type Raw, text } from "./raw.js";
import type { TransportResponse } from "./transport.js";

const UNITS: Record<string, number> = { millisecond: 0.001, second: 1, minute: MINUTE, hour: HOUR };
const UNNAMED_WAIT = MINUTE;
const LONGEST_QUOTE = 200;
const CLOSED_SUBREDDIT = new Set(["private", "quarantined", "banned", "gated"]);

/** Reddit's JSON from a successful answer. Any other answer becomes an error that a moderator can read. */
export function readAnswer(call: Call, response: TransportResponse, token: string): unknown {
  const { status, headers } = response;
  const lead = `Could not ${call.what}:`;
  if (status === 429) {
    throw new PassingFailure(`${lead} Reddit says that there were too many requests`, {
      retryAfter: waitNamedBy(response),
    });
  }
  if (status >= 500 || status === 408) {
    throw new Hiccup(`${lead} Reddit is having trouble (HTTP ${status})`, { maybeApplied: call.writes });
  }
  if (headers["www-authenticate"]?.includes("insufficient_scope")) {
    throw new PassingFailure(`${lead} the bot's Reddit token lacks the scope for this. Make a new one that has it`, {
      needsPerson: true,
    });
  }
  if (status === 413) throw new Refusal("CONTENT_LENGTH_ERROR", `${lead} the text is more than Reddit will store`);
  if (status >= 300 && status < 400) {
    if (call.redirects) return { location: headers.location };
    throw new Refusal("REFUSED", `${lead} Reddit redirected the request, as it does for what is missing or closed`);
  }
  if (status < 300 && call.writes && response.text.trim() === "") return {};

  const body = parseJson(response.text);
  // A page from a proxy or a firewall says nothing about the thing asked for, even under 403 or 404.
  if (body === undefined) {
    throw new Hiccup(`${lead} Reddit answered with something other than data (HTTP ${status})`, {
      maybeApplied: call.writes && status < 300,
    });
  }
  const objection = status < 300 ? objectionWithin(fieldsOf(body)) : objectionOf(status, fieldsOf(body));
  if (!objection) return body;
  const words = objection.words.replaceAll(token, "[token]").slice(0, LONGEST_QUOTE);
  if (CLOSED_SUBREDDIT.has(text(fieldsOf(body).reason) ?? ""))
    throw new SubredditClosed(objection.code, `${lead} ${words}`);
  if (!objection.code.endsWith("RATELIMIT")) throw new Refusal(objection.code, `${lead} ${words}`);
  throw new PassingFailure(`${lead} ${words}`, { retryAfter: objection.wait ?? waitIn(words) });
}

/** For an answer that is JSON, but not of the shape that was asked for. */
export function oddAnswer(what: string, maybeApplied: boolean = false): PassingFailure {
  return new PassingFailure(`Could not ${what}: Reddit's answer was incomplete`, { maybeApplied });
}

/** For `catch`: turns the named refusals into a value, and lets every other error through. */
export function whenRefused<T>(codes: string[], value: T): (error: unknown) => T {
  return (error) => {
    if (error instanceof Refusal && codes.includes(error.code)) return value;
    throw error;
  };
}

export function parseJson(source: string): object | undefined {
  try {
    const value: unknown = JSON.parse(source);
    return typeof value === "object" && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

export function headerNumber({ headers }: TransportResponse, name: string): number | null {
  const value = count(Number.parseFloat(headers[name] ?? ""));
  return value !== null && value >= 0 ? value : null;
}

export function waitNamedBy(response: TransportResponse): number | undefined {
  return headerNumber(response, "retry-after") ?? headerNumber(response, "x-ratelimit-reset") ?? undefined;
}

interface Objection {
  code: string;
  words: string;
  wait?: number | null;
}

function objectionWithin(body: Raw): Objection | null {
  const json = fieldsOf(body.json);
  const errors = listOf(json.errors).map(listOf);
  const error = errors.find(([code]) => text(code)?.endsWith("RATELIMIT")) ?? errors[0];
  if (!error) return body.success === false ? { code: "REFUSED", words: "Reddit refused" } : null;
  const code = codeIn(error[0]) ?? "REFUSED";
  return { code, words: quoted(code, error[1]), wait: count(json.ratelimit) };
}

function objectionOf(status: number, body: Raw): Objection {
  const own = codeIn(body.reason);
  if (own) return { code: own, words: quoted(own, body.explanation) };
  const reason = text(body.reason) ?? "";
  const closed = CLOSED_SUBREDDIT.has(reason) ? `the subreddit is ${reason}` : null;
  if (status === 403) return { code: "FORBIDDEN", words: closed ?? "Reddit does not allow the bot's account to" };
  if (status === 404) return { code: "NOT_FOUND", words: closed ?? "Reddit cannot find it" };
  return objectionWithin(body) ?? { code: "REFUSED", words: `Reddit refused (HTTP ${status})` };
}

function codeIn(value: unknown): string | undefined {
  return text(value)?.match(/^[A-Z][A-Z0-9_]{0,60}$/)?.[0];
}

function quoted(code: string, explanation: unknown): string {
  return `Reddit says "${text(explanation) ?? code.toLowerCase().replaceAll("_", " ")}"`;
}

function waitIn(words: string): number {
  const [, amount, unit = ""] = /(\d+(?:\.\d+)?) (millisecond|second|minute|hour)/.exec(words) ?? [];
  const seconds = UNITS[unit];
  return seconds ? Number(amount) * seconds : UNNAMED_WAIT;
}
