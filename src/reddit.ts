// The package's `modhelm/reddit`: Modhelm's Reddit client, for other bots.
import { systemClock } from "./bot/system-clock.js";
import { version } from "./bot/version.js";
import { connectReddit, type RedditApi } from "./reddit/index.js";
import { type Login, REDDIT_ADDRESSES } from "./reddit/login.js";

export { PassingFailure, Refusal } from "./model/errors.js";
export type { Comment, Item, Post } from "./model/item.js";
export type { RedditApi };

export type RedditLogin = Omit<Login, "apiUrl" | "tokenUrl" | "version"> & Partial<Pick<Login, "apiUrl" | "tokenUrl">>;

/** A client that keeps within Reddit's rate limit, and never repeats a write. It sends nothing until the first call. */
export function createReddit(login: RedditLogin): RedditApi {
  const { apiUrl = REDDIT_ADDRESSES.apiUrl, tokenUrl = REDDIT_ADDRESSES.tokenUrl } = login;
  return connectReddit({ ...login, apiUrl, tokenUrl, version, clock: systemClock }).lane("command");
}
