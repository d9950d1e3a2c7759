import type { TransportRequest } from "../../reddit/transport.js";
import type { Params, Route } from "./route.js";
import { accountRoutes } from "./routes/accounts.js";
import { itemRoutes } from "./routes/items.js";
import { listingRoutes } from "./routes/listings.js";
import { mailRoutes } from "./routes/mail.js";
import { memberRoutes } from "./routes/members.js";
import { wikiRoutes } from "./routes/wiki.js";

export const TOKEN_PATH = "/api/v1/access_token";

const ROUTES = { ...listingRoutes, ...accountRoutes, ...itemRoutes, ...memberRoutes, ...wikiRoutes, ...mailRoutes };

export type RouteName = keyof typeof ROUTES | "token" | "unknown";

export interface LocalCall {
  at: number;
  route: RouteName;
  path: string;
  params: Params;
  /** The item, user, page or conversation that it is about. */
  target: string | undefined;
  /** Whether it asks for a change. */
  writes: boolean;
  /** Null until it is answered, and for good if the answer is lost. */
  status: number | null;
}

const TARGETS = ["thing_id", "id", "item_id", "item_ids", "link", "name", "user", "to", "page"];

const MATCHERS = Object.entries<Route>(ROUTES).map(([name, route]) => {
  const [shape = "", type] = route.at.split("?type=");
  const source = shape
    .replace(/\*(\w+)/, "(?<$1>.+)")
    .replaceAll(/:([a-z]+)(?:\((.+?)\))?/g, (_, part: string, choices = "[^/]+") => `(?<${part}>${choices})`);
  return { name: name as RouteName, route, type, pattern: new RegExp(`^${source}/?$`) };
});

export function readRequest({ url, method, body }: TransportRequest, at: number): { call: LocalCall; route?: Route } {
  const { pathname: path, searchParams } = new URL(url);
  const line = `${method} ${path}`;
  const given: Params = Object.fromEntries([...searchParams, ...new URLSearchParams(body)]);
  const match = MATCHERS.find(({ pattern, type }) => pattern.test(line) && (!type || type === given.type));
  const params: Params = { ...given, ...fieldsWithin(given.json), ...match?.pattern.exec(line)?.groups };
  const call = {
    at,
    route: match?.name ?? (line === `POST ${TOKEN_PATH}` ? "token" : "unknown"),
    path,
    params,
    target: TARGETS.map((field) => params[field]).find(Boolean),
    writes: match !== undefined && method !== "GET" && !match.route.reads,
    status: null,
  };
  return { call, route: match?.route };
}

/** The newest endpoints take their fields as JSON, inside one form field. */
function fieldsWithin(json: string | undefined): Params {
  const fields = Object.entries(JSON.parse(json ?? "{}") as Record<string, string | boolean | string[] | null>);
  return Object.fromEntries(fields.map(([name, value]) => [name, value?.toString()]));
}
