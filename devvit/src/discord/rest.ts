import { DAY, MINUTE } from "../../../src/model/clock.js";
import { digest } from "../../../src/model/digest.js";
import { messageOf, PassingFailure, Refusal } from "../../../src/model/errors.js";
import { count, fieldsOf, text } from "../../../src/reddit/raw.js";
import type { App } from "../app.js";

export interface DiscordCall {
  /** Finishes the sentence "Could not ...". Calls that say the same rest together. */
  doing: string;
  method?: "POST" | "PATCH";
  path: string;
  body?: object;
  files?: { name: string; text: string }[];
  /** A person is waiting for the outcome, so it is tried even during a rest. */
  isAsked?: boolean;
}

interface Rest {
  words: string;
  needsPerson?: true;
}

const API = "https://discord.com/api/v10";
const USER_AGENT = "DiscordBot (https://developers.reddit.com/apps/modhelm, 1)";
/** Discord blocks addresses that keep drawing 401 and 403, and all of Reddit's apps share theirs. */
const REST_WHEN_SHUT_OUT = 15 * MINUTE;
/** Unknown channel, server and webhook. */
const GONE = [10003, 10004, 10015];

/** The app's only way out of Reddit. Throws `Refusal` for what can never work, and else `PassingFailure`. */
export async function callDiscord(app: App, call: DiscordCall): Promise<unknown> {
  const { doing, path } = call;
  const isWebhook = path.startsWith("/webhooks/");
  const secret = isWebhook ? path.split(/[/?]/)[3] : app.settings.discordToken;
  if (!secret) throw new PassingFailure("This copy of Modhelm has no Discord bot token", { needsPerson: true });
  // A new token, webhook or pairing ends the rest.
  const rest = `discord-rest:${digest([doing, secret, path.split("/")[2], await app.db.get("paired-at")])}`;
  const cause = call.isAsked ? null : await app.db.get<Rest>(rest);
  if (cause) throw new PassingFailure(cause.words, cause);

  const { status, answer } = await app.deadline
    .call(doing, () => exchange(call, isWebhook ? null : secret))
    .catch((error: unknown) => {
      if (error instanceof PassingFailure) throw error;
      const words = messageOf(error).replaceAll(secret, "[secret]");
      throw new PassingFailure(`Could not ${doing}: ${words}`, { maybeApplied: true });
    });
  if (status < 300) return answer;

  const { message, code, retry_after } = fieldsOf(answer);
  const words = `Discord would not ${doing}: ${text(message) ?? status}`;
  if (status === 429) await app.db.put(rest, { words }, (count(retry_after) ?? MINUTE) + 1);
  if (status === 429 || status >= 500) throw new PassingFailure(words, { maybeApplied: status !== 429 });
  if (status !== 401 && status !== 403 && !GONE.includes(Number(code))) {
    throw new Refusal(status === 404 ? "NOT_FOUND" : "REFUSED", words);
  }
  if (!call.isAsked) await shutOut(app, rest, words);
  throw new PassingFailure(words, { needsPerson: true });
}

async function exchange(call: DiscordCall, token: string | null): Promise<{ status: number; answer: unknown }> {
  const { method = "GET", path, body, files = [] } = call;
  const headers = new Headers({ "user-agent": USER_AGENT, ...(token && { authorization: `Bot ${token}` }) });
  let payload: string | FormData | undefined = body && JSON.stringify(body);
  if (payload && files.length > 0) {
    const form = new FormData();
    form.set("payload_json", payload);
    for (const [index, file] of files.entries()) form.set(`files[${index}]`, new Blob([file.text]), file.name);
    payload = form;
  } else if (payload) headers.set("content-type", "application/json");
  const response = await fetch(API + path, { method, headers, body: payload });
  return { status: response.status, answer: await response.json().catch(() => null) };
}

/** Discord cannot carry the news, so modmail does, once a week at most. */
async function shutOut(app: App, rest: string, words: string): Promise<void> {
  const { db, subreddit } = app;
  await db.put(rest, { words, needsPerson: true }, REST_WHEN_SHUT_OUT);
  if (!(await db.claim("discord-told", 7 * DAY))) return;
  const body = `${words}.\n\nModhelm goes on moderating, and tries again every ${REST_WHEN_SHUT_OUT / MINUTE} minutes. Until this is mended, use the subreddit's mod menu, which also has **Modhelm: Kill**.`;
  await app
    .reddit("action")
    .startConversation(subreddit, { subject: "Modhelm is shut out of Discord", body, asSubreddit: false })
    .catch(() => db.delete("discord-told"));
}
