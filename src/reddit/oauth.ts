import Snoowrap from "snoowrap";
import { backOff, type Clock, HOUR, MINUTE } from "../model/clock.js";
import { PassingFailure } from "../model/errors.js";
import { parseJson, waitNamedBy } from "./answer.js";
import type { Call, Params } from "./caller.js";
import type { Exchange, Outgoing } from "./exchange.js";
import { basicAuth, type Login, userAgent } from "./login.js";
import { count, fieldsOf, text } from "./raw.js";
import type { TransportResponse } from "./transport.js";

/** The bot's account name, once it is known. */
export interface Identity {
  name?: string;
}

type Deliver = (request: Outgoing, token: string) => Promise<TransportResponse>;

/** What snoowrap hands to `rawRequest`. `deliver` is ours, and is missing only from its own call for a token. */
interface RawOptions {
  method: string;
  uri: string;
  qs?: Params;
  form?: Params;
  auth: { bearer: string } | { user: string; pass: string };
  deliver?: Deliver;
}

const SIGN_IN = "sign in to Reddit";

/**
 * snoowrap as the OAuth client and nothing more. Its own pacing, retries and object model stay off:
 * they repeat writes, rewrite Reddit's data and put secrets into errors.
 */
class Client extends Snoowrap {
  declare tokenExpiration: number;
  readonly #perform: (options: RawOptions) => Promise<unknown>;

  constructor({ clientId, clientSecret, refreshToken, username, password }: Login, perform: Client["rawRequest"]) {
    super({ userAgent: "modhelm", clientId, clientSecret, refreshToken, username, password });
    this.config({ proxies: false, maxRetryAttempts: 1 });
    this.#perform = perform;
  }

  override rawRequest(options: RawOptions): Promise<unknown> {
    return this.#perform(options);
  }

  /** The old token stays in place meanwhile, for calls that are already on their way. */
  fetchToken(): Promise<string> {
    this.tokenExpiration = 0;
    return super.updateAccessToken();
  }

  /** Left alone, every parallel call would fetch a token of its own, and would do so while halted. */
  override updateAccessToken(): Promise<string> {
    return Promise.resolve(this.accessToken);
  }

  /** Private in snoowrap, where it swaps names for lazy objects. */
  _populate(answer: unknown): unknown {
    return answer;
  }

  /** Private in snoowrap, where it puts a real timer before every call. */
  _awaitRequestDelay(): void {}
}

/** Holds one token for all callers, and signs their requests with it. */
export class OAuth {
  readonly identity: Identity = {};
  readonly #login: Login;
  readonly #clock: Clock;
  readonly #exchange: Exchange;
  readonly #client: Client;
  #tokenLife = HOUR;
  #renewAt = -Infinity;
  #fetching: Promise<void> | null = null;
  #setback: { error: unknown; until: number; inARow: number } | null = null;

  constructor(login: Login, clock: Clock, exchange: Exchange) {
    if (!login.refreshToken && !(login.username && login.password)) {
      const message = `Could not ${SIGN_IN}: it takes a refresh token, or a username and a password`;
      throw new PassingFailure(message, { needsPerson: true });
    }
    this.#login = login;
    this.#clock = clock;
    this.#exchange = exchange;
    this.#client = new Client(login, async (options) => {
      const { deliver, auth } = options;
      const request = this.#outgoing(options);
      return deliver && "bearer" in auth ? { body: await deliver(request, auth.bearer) } : this.#grant(request);
    });
  }

  get signedIn(): boolean {
    return this.#clock.now() < this.#renewAt;
  }

  get scopes(): string[] {
    return [...this.#client.scope];
  }

  async signIn(): Promise<void> {
    if (this.#setback && this.#clock.now() < this.#setback.until) throw this.#setback.error;
    this.#fetching ??= this.#fetchToken().finally(() => {
      this.#fetching = null;
    });
    await this.#fetching;
  }

  async request({ method, path, params }: Call, deliver: Deliver): Promise<TransportResponse> {
    const where = method === "POST" ? { form: { ...params, api_type: "json" } } : { qs: params };
    return (await this.#client.oauthRequest({ method, uri: path, ...where, deliver })) as TransportResponse;
  }

  /** Reddit took a token, so any run of failures is over. */
  accepted(): void {
    if (this.signedIn) this.#setback = null;
  }

  /** Reddit turned this token down. With an `error` it was a new one, so the next is not fetched at once. */
  rejected(token: string, error?: PassingFailure): void {
    if (token !== this.#client.accessToken) return;
    if (error && !(this.#setback && this.#clock.now() < this.#setback.until)) this.#backOff(error);
    this.#renewAt = -Infinity;
  }

  async #fetchToken(): Promise<void> {
    try {
      await this.#client.fetchToken();
      this.#renewAt = this.#clock.now() + this.#tokenLife - Math.min(MINUTE, this.#tokenLife / 10);
    } catch (error) {
      this.#backOff(error);
      throw error;
    }
  }

  #backOff(error: unknown): void {
    const inARow = (this.#setback?.inARow ?? 0) + 1;
    const named = error instanceof PassingFailure ? error.retryAfter : undefined;
    this.#setback = { error, inARow, until: this.#clock.now() + (named ?? backOff(inARow)) };
  }

  async #grant(request: Outgoing): Promise<{ access_token: string; scope: string }> {
    const response = await this.#exchange.send(request, { what: SIGN_IN, writes: false });
    const body = fieldsOf(parseJson(response.text));
    const token = text(body.access_token);
    if (response.status !== 200 || !token) throw this.#whyNoToken(response, body.error !== undefined);
    this.#tokenLife = count(body.expires_in) ?? HOUR;
    return { access_token: token, scope: text(body.scope) ?? "*" };
  }

  #whyNoToken(response: TransportResponse, objects: boolean): PassingFailure {
    const { status } = response;
    const lasting = (cause: string): PassingFailure =>
      new PassingFailure(`Could not ${SIGN_IN}: ${cause}`, { needsPerson: true });
    if (status === 401) return lasting("it refused the app's client id and secret");
    if (status === 403) return lasting("it has blocked this app or this network address");
    if (status === 400 || (status === 200 && objects)) {
      return lasting(`it refused the ${this.#login.refreshToken ? "refresh token" : "username and password"}`);
    }
    return new PassingFailure(`Could not ${SIGN_IN}: it gave no token (HTTP ${status})`, {
      retryAfter: status === 429 ? waitNamedBy(response) : undefined,
    });
  }

  #outgoing({ method, uri, qs, form, auth }: RawOptions): Outgoing {
    const { apiUrl, tokenUrl, version, username } = this.#login;
    const name = this.identity.name ?? username;
    const forApi = "bearer" in auth;
    return {
      url: forApi ? `${apiUrl.replace(/\/+$/, "")}/${uri.replace(/^\/+/, "")}?${encode(qs)}` : tokenUrl,
      method: method.toUpperCase(),
      headers: {
        "user-agent": userAgent(version, name),
        authorization: forApi ? `bearer ${auth.bearer}` : basicAuth(auth.user, auth.pass),
        ...(form && { "content-type": "application/x-www-form-urlencoded" }),
      },
      body: form && encode(form),
    };
  }
}

function encode(params: Params = {}): string {
  const pairs = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    if (value !== undefined && value !== null) pairs.set(name, String(value));
  }
  return pairs.toString();
}
