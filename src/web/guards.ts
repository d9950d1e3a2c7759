import type { MiddlewareHandler } from "hono";
import { LIMITS } from "../config/limits.js";
import { MINUTE } from "../model/clock.js";
import { sessionOf } from "./session.js";
import { type Env, isRead, type Visit } from "./site.js";
import { plainRefusal, refuse } from "./views/layout.js";

type Guard = MiddlewareHandler<Env>;

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
  // With `no-referrer`, browsers would not name the origin of our own forms.
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Robots-Tag": "noindex",
  "Cache-Control": "no-store",
};
/** In bytes. A form's encoding makes a config several times longer. */
const LARGEST = { draft: 6 * LIMITS.characters, other: 16 * 1024 };
const REQUESTS_A_MINUTE = 240;

export const safeHeaders: Guard = async (visit, next) => {
  for (const [name, value] of Object.entries(HEADERS)) visit.header(name, value);
  await next();
};

/** Without it, any site could point a name of its own at 127.0.0.1 and read the answers. */
export const ownHost: Guard = async (visit, next) => {
  const host = visit.req.header("host")?.toLowerCase();
  if (visit.var.site.origins.some((origin) => new URL(origin).host === host)) return next();
  return visit.text("The dashboard does not answer to this name. Behind a proxy, set MODHELM_WEB_URL.\n", 421);
};

/** A form must come from one of our own pages. Past the login, it needs the session's token too. */
export const ownPages: Guard = async (visit, next) => {
  const [origin, site] = [visit.req.header("origin"), visit.req.header("sec-fetch-site")];
  const isOwn = origin ? visit.var.site.origins.includes(origin) : site === undefined || site === "same-origin";
  if (isOwn || isRead(visit)) return next();
  const advice = "Nothing was changed. If the dashboard is behind a proxy, MODHELM_WEB_URL must be its address.";
  return plainRefusal(visit, 403, "That form came from another site", advice);
};

/** Browsers state a form's length, and Node reads no more than was stated, so nothing too large is ever read. */
export const limitSize: Guard = async (visit, next) => {
  if (visit.req.header("transfer-encoding")) {
    return plainRefusal(visit, 411, "That form has no length", "A request must have a Content-Length.");
  }
  const largest = visit.req.path.startsWith("/config") ? LARGEST.draft : LARGEST.other;
  if (Number(visit.req.header("content-length") ?? 0) <= largest) return next();
  const advice = "Nothing was changed. Go back and shorten it. A config has at most 512 KB of text.";
  return plainRefusal(visit, 413, "That is too large", advice);
};

/** Behind a proxy everyone has the same address, so it counts by person. Strangers cannot use up a moderator's share. */
export function limitRate(): Guard {
  const counts = new Map<string, number>();
  let resetsAt = 0;
  return async (visit, next) => {
    const now = visit.var.site.engine.clock.now();
    if (now >= resetsAt) {
      counts.clear();
      resetsAt = now + MINUTE;
    }
    const caller = callerOf(visit);
    const count = (counts.get(caller) ?? 0) + 1;
    counts.set(caller, count);
    if (count <= REQUESTS_A_MINUTE) return next();
    visit.header("Retry-After", String(Math.ceil(resetsAt - now)));
    return refuse(visit, 429, "Too many requests", "Nothing was changed. Wait a minute, then try again.");
  };
}

function callerOf(visit: Visit): string {
  const { path } = visit.req;
  const actor = sessionOf(visit)?.actor ?? visit.var.site.logins.invited(path.replace("/login/", ""));
  return actor?.id ?? (["/healthz", "/metrics"].includes(path) ? path : "strangers");
}
