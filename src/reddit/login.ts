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
