import { messageOf, PassingFailure, Refusal } from "../model/errors.js";
import { parseJson } from "./answer.js";
import { basicAuth, type Login, userAgent } from "./login.js";
import { fieldsOf, text } from "./raw.js";
import { httpTransport } from "./transport.js";

/** Every OAuth scope that the bot uses, with what needs it. */
export const SCOPES = {
  identity: "knowing its own name",
  read: "reading posts and comments",
  history: "reading authors' histories",
  privatemessages: "looking up accounts and sending messages",
  wikiread: "reading the config",
  modlog: "noticing wiki edits and moderators' decisions",
  modposts: "removing, approving and locking",
  report: "reporting",
  submit: "commenting and posting",
  edit: "deleting its own comments in an undo",
  modmail: "modmail",
  modcontributors: "bans and approved users",
  modflair: "flair",
  flair: "flair templates",
  modnote: "mod notes",
  wikiedit: "usernotes and publishing a config",
  modwiki: "checking who may edit the config",
} as const;

export interface App extends Pick<Login, "clientId" | "clientSecret" | "tokenUrl" | "version"> {
  /** Exactly as it stands in the app's settings on Reddit. */
  redirectUri: string;
}

const TIMEOUT_MS = 30_000;

/** The page on which the bot's account allows the app. Reddit then sends the browser to the redirect URI. */
export function authorizeUrl({ clientId, tokenUrl, redirectUri }: App, state: string): string {
  const query = new URLSearchParams({
    client_id: clientId,
    response_type: "code",
    state,
    redirect_uri: redirectUri,
    duration: "permanent",
    scope: Object.keys(SCOPES).join(" "),
  });
  return `${new URL("authorize", tokenUrl).href}?${query.toString()}`;
}

/** Trades the code that came back in the browser for a refresh token. A code works once. */
export async function redeemCode(app: App, code: string): Promise<string> {
  const response = await httpTransport()({
    url: app.tokenUrl,
    method: "POST",
    headers: {
      "user-agent": userAgent(app.version),
      authorization: basicAuth(app.clientId, app.clientSecret),
      "content-type": "application/x-www-form-urlencoded",
    },
    body: String(new URLSearchParams({ grant_type: "authorization_code", code, redirect_uri: app.redirectUri })),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: unknown) => Promise.reject(new PassingFailure(`Reddit could not be reached: ${messageOf(error)}`)));

  const token = text(fieldsOf(parseJson(response.text)).refresh_token);
  if (token) return token;
  if (response.status >= 429) throw new PassingFailure(`Reddit gave no token (HTTP ${response.status})`);
  const cause = response.status === 401 ? "the app's client id and secret" : "the code, which works only once";
  throw new Refusal("REFUSED", `Reddit refused ${cause}`);
}
