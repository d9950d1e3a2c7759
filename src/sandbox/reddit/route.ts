import { STATUS_CODES } from "node:http";
import { Moderator } from "./moderation.js";
import type { Community, LocalAccount, LocalThing } from "./records.js";
import type { Site } from "./site.js";

/** The query, the form and the named parts of the path, as one. */
export type Params = Record<string, string | undefined>;

export interface Route {
  /** Such as `GET /r/:sub/new`. A `*name` takes the rest of the path. */
  at: string;
  scope: string;
  /** An old endpoint, which wraps its answer in `json` and puts its errors inside a 200. */
  form?: true;
  /** A POST that changes nothing. */
  reads?: true;
  answer(site: Site, params: Params): unknown;
}

export class HttpError extends Error {
  readonly status: number;
  readonly body: object;

  constructor(status: number, fields: object = {}) {
    super(STATUS_CODES[status]);
    this.status = status;
    this.body = { message: this.message, error: status, ...fields };
  }
}

export class Redirect extends Error {
  readonly location: string;

  constructor(location: string) {
    super("Moved");
    this.location = location;
  }
}

/** An objection to one field. How it is sent depends on the endpoint. */
export class FieldError extends Error {
  readonly code: string;
  readonly field: string | null;

  constructor(code: string, message: string, field: string | null = null) {
    super(message);
    this.code = code;
    this.field = field;
  }
}

export function fail(status: number, fields?: object): never {
  throw new HttpError(status, fields);
}

export function optionalText(params: Params, field: string, longest: number): string {
  const value = params[field] ?? "";
  if (value.length > longest) throw new FieldError("TOO_LONG", `this is too long (max: ${longest})`, field);
  return value;
}

export function requiredText(params: Params, field: string, longest: number): string {
  const value = optionalText(params, field, longest);
  if (value.trim() === "") throw new FieldError("NO_TEXT", "we need something here", field);
  return value;
}

export function openCommunity(site: Site, name: string = ""): Community {
  const community = site.communities.get(name.toLowerCase()) ?? fail(404);
  return community.closed ? fail(403, { reason: "private" }) : community;
}

/** A subreddit where the bot has this permission, or with null, any seat on the team. */
export function moderated(site: Site, name: string | undefined, permission: string | null): Community {
  const community = openCommunity(site, name);
  const { permissions } = community.moderators.get(site.bot.toLowerCase()) ?? fail(403);
  return permission === null || permissions.includes("all") || permissions.includes(permission) ? community : fail(403);
}

/** An unknown id is a 403 too. */
export function moderatedThing(site: Site, id: string = "", permission: string = "posts"): LocalThing {
  const thing = site.things.get(id) ?? fail(403);
  moderated(site, thing.subreddit, permission);
  return thing;
}

export function findAccount(site: Site, name: string = ""): LocalAccount | undefined {
  const account = site.accounts.get(name.toLowerCase());
  return account?.status === "shadowbanned" || account?.status === "deleted" ? undefined : account;
}

export function namedUser(site: Site, params: Params, field: string): string {
  const account = findAccount(site, params[field]);
  if (!account) throw new FieldError("USER_DOESNT_EXIST", "that user doesn't exist", field);
  return account.name;
}

export function asBot(site: Site): Moderator {
  return new Moderator(site, site.bot);
}
