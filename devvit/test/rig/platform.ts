import { getDevvitConfig } from "@devvit/shared-types/server/get-devvit-config.js";
import { createDevvitTest } from "@devvit/test/server/vitest";
import { Context, runWithContext } from "@devvit/web/server";
import { vi } from "vitest";
import { systemClock } from "../../../src/bot/system-clock.js";
import { CREDENTIALS } from "../../../src/sandbox/reddit/access.js";
import { LocalReddit } from "../../../src/sandbox/reddit/local-reddit.js";
import type { Ask } from "./plugins.js";

export const SUB = "gardening";

/** Subreddit and app settings. Each test starts with none. */
export const settings: Record<string, string> = {};

/** Runs each test of the file on `@devvit/test`, which serves Redis and the settings, and lets nothing out. */
export function useDevvit() {
  createDevvitTest().aroundEach((run) => {
    for (const name of Object.keys(settings)) delete settings[name];
    return runWithContext(Context(headersFor(SUB)), run);
  });
}

export function headersFor(subreddit: string, username?: string) {
  return {
    "devvit-app": "modhelm_bot",
    "devvit-app-user": "t2_app",
    "devvit-version": "0.0.1",
    "devvit-subreddit": "t5_home",
    "devvit-subreddit-name": subreddit,
    ...(username && { "devvit-user": username.replace(/^(t2_)?/, "t2_") }),
    ...(username && !username.startsWith("t2_") && { "devvit-user-name": username }),
  };
}

/** Puts services in place of the harness's own, by the last part of their names. */
export function serve(plugins: Record<string, object>) {
  const config = getDevvitConfig();
  const use = config.use.bind(config);
  const values = () => Object.entries(settings).map(([name, stringValue]) => [name, { fieldType: 0, stringValue }]);
  const all: Record<string, object> = {
    Settings: {
      GetSettings: async () => ({
        installationSettings: { settings: Object.fromEntries(values()) },
        appSettings: { settings: {} },
      }),
    },
    ...plugins,
  };
  config.use = ((definition) => all[definition.fullName.split(".").at(-1) ?? ""] ?? use(definition)) as typeof use;
}

/** Moves everyone's clock, Redis's too. */
export function movableTime(start?: number) {
  const realNow = Date.now.bind(Date);
  let offset = start === undefined ? 0 : start * 1000 - realNow();
  vi.spyOn(Date, "now").mockImplementation(() => realNow() + offset);
  return (seconds: number) => void (offset += seconds * 1000);
}

/** The local Reddit that the other host's tests use, and the way to ask it. */
export function localReddit(): { reddit: LocalReddit; ask: Ask } {
  const limits = { rateLimit: { calls: 1e6, seconds: 600 }, tokenSeconds: 1e9 };
  const reddit = new LocalReddit({ subreddits: [SUB], clock: systemClock, ...limits });
  const { apiUrl, tokenUrl } = reddit.login;
  const send = (url: string, method: string, authorization: string, body: string) =>
    reddit.transport({ url, method, body, headers: { authorization }, signal: new AbortController().signal });
  const { clientId, clientSecret, refreshToken } = CREDENTIALS;
  let granted: ReturnType<typeof send> | undefined;

  const ask: Ask = async (line, params = {}) => {
    const [method = "", path = ""] = line.split(" ");
    if (path.endsWith("/wiki/pages")) return { status: 200, body: { data: [...reddit.subreddit().wiki.keys()] } };
    granted ??= send(tokenUrl, "POST", `Basic ${btoa(`${clientId}:${clientSecret}`)}`, `refresh_token=${refreshToken}`);
    const { access_token: token } = JSON.parse((await granted).text) as { access_token: string };
    const given = Object.entries({ ...params, raw_json: 1 }).filter(([, value]) => value !== undefined);
    const form = new URLSearchParams(given.map(([key, value]): [string, string] => [key, String(value)]));
    const { status, text } = await send(apiUrl + path, method, `bearer ${token}`, form.toString());
    return { status, body: status === 200 ? JSON.parse(text) : null };
  };
  return { reddit, ask };
}
