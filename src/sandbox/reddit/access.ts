import { type Clock, DAY, MINUTE } from "../../model/clock.js";
import { fail, type Params } from "./route.js";

export const CREDENTIALS = {
  clientId: "local-client-id",
  clientSecret: "local-client-secret",
  refreshToken: "local-refresh-token",
  password: "local-password",
  /** What the browser brings back once the account has allowed the app. */
  code: "local-code",
};

export interface RateLimit {
  calls: number;
  seconds: number;
}

export interface AccessOptions {
  /** The default is Reddit's: 1,000 calls in 10 minutes. */
  rateLimit?: RateLimit;
  /** How long a token lasts. The default is a day. */
  tokenSeconds?: number;
  /** What a token allows. The default is everything. */
  scopes?: string[];
}

/** Who may call, and how often. */
export class Access {
  /** The app has lost its grant, so no token works and none is given. */
  revoked = false;
  readonly #clock: Clock;
  readonly #limit: RateLimit;
  readonly #tokenSeconds: number;
  readonly #scopes: string[];
  readonly #expiries = new Map<string, number>();
  #issued = 0;
  #windowStart: number;
  #used = 0;

  constructor(clock: Clock, options: AccessOptions) {
    this.#clock = clock;
    this.#limit = options.rateLimit ?? { calls: 1000, seconds: 10 * MINUTE };
    this.#tokenSeconds = options.tokenSeconds ?? DAY;
    this.#scopes = options.scopes ?? ["*"];
    this.#windowStart = clock.now();
  }

  grant(authorization: string | undefined, params: Params): object {
    const { clientId, clientSecret, refreshToken, password } = CREDENTIALS;
    if (authorization !== `Basic ${btoa(`${clientId}:${clientSecret}`)}`) fail(401);
    if (params.grant_type === "authorization_code") {
      return params.code === CREDENTIALS.code ? { refresh_token: refreshToken } : { error: "invalid_grant" };
    }
    // A wrong password comes back as a 200.
    if (params.grant_type === "password" && (this.revoked || params.password !== password)) {
      return { error: "invalid_grant" };
    }
    if (params.grant_type !== "password" && (this.revoked || params.refresh_token !== refreshToken)) fail(400);
    const token = `local-access-token-${++this.#issued}`;
    this.#expiries.set(`bearer ${token}`, this.#clock.now() + this.#tokenSeconds);
    return { access_token: token, token_type: "bearer", expires_in: this.#tokenSeconds, scope: this.#scopes.join(" ") };
  }

  accepts(authorization: string = ""): boolean {
    return !this.revoked && this.#clock.now() < (this.#expiries.get(authorization) ?? -Infinity);
  }

  allows(scope: string): boolean {
    return this.#scopes.includes("*") || this.#scopes.includes(scope);
  }

  expireTokens(): void {
    this.#expiries.clear();
  }

  /** Counts calls against the present window. */
  spend(calls: number): { over: boolean; headers: Record<string, string> } {
    const { calls: budget, seconds } = this.#limit;
    const now = this.#clock.now();
    if (now >= this.#windowStart + seconds) {
      this.#windowStart += Math.max(Math.floor((now - this.#windowStart) / seconds), 1) * seconds;
      this.#used = 0;
    }
    this.#used += calls;
    const headers = {
      "x-ratelimit-used": String(this.#used),
      "x-ratelimit-remaining": Math.max(budget - this.#used, 0).toFixed(1),
      "x-ratelimit-reset": String(Math.floor(this.#windowStart + seconds - now)),
    };
    return { over: this.#used > budget, headers };
  }
}
