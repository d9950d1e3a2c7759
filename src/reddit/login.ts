export interface Login {
  clientId: string;
  clientSecret: string;
  /** Or else `username` and `password`. */
  refreshToken?: string;
  username?: string;
  password?: string;
  apiUrl: string;
  tokenUrl: string;
  /** The program's version, for the User-Agent. */
  version: string;
}

export const REDDIT_ADDRESSES = {
  apiUrl: "https://oauth.reddit.com",
  tokenUrl: "https://www.reddit.com/api/v1/access_token",
};

export function userAgent(version: string, account?: string): string {
  return `node:modhelm:${version}${account ? ` (by /u/${account})` : ""}`;
}

/** How the app itself signs a request for a token. */
export function basicAuth(clientId: string, clientSecret: string): string {
  return `Basic ${Buffer.from(`${clientId}:${clientSecret}`).toString("base64")}`;
}
