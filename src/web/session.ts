import type { MiddlewareHandler } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { messageOf } from "../model/errors.js";
import type { Actor, Role } from "../model/interaction.js";
import { isSameSecret, SESSION_SECONDS, type Session } from "./logins.js";
import { type Env, formOf, isRead, type Site, type Visit } from "./site.js";
import { html } from "./views/html.js";
import { refuse } from "./views/layout.js";
import { haltForm } from "./views/state.js";

const DISCORD_SECONDS = 5;
const LOG_IN = html`Type <code>/dashboard</code> in your team's Discord server to get a link.`;

/** Discord is asked at every request, so a login ends the moment that the role is gone. */
export const requireLogin: MiddlewareHandler<Env> = async (visit, next) => {
  const { site } = visit.var;
  const session = sessionOf(visit);
  if (!session) return refuse(visit, 401, "You are not logged in", LOG_IN);
  if (!isRead(visit) && !isSameSecret((await formOf(visit)).csrf ?? "", session.csrf)) {
    return refuse(visit, 403, "That form is out of date", "Nothing was changed. Open the page again.");
  }

  const role = await askRole(site, session.actor);
  if (role === "unknown") {
    // Halting and leaving do no harm, and must work when Discord is down.
    if (!["/kill", "/logout"].includes(visit.req.path)) {
      const advice = "Your role cannot be checked, so try again in a moment. You can still halt the bot.";
      return refuse(visit, 503, "Discord does not answer", advice, await haltForm(site.engine, session));
    }
  } else if (role !== "moderator") {
    site.logins.revoke(session.actor);
    await auditLogin(site, session.actor, "logout", "the moderator role is gone");
    return refuse(visit, 403, "Your login has ended", "The dashboard needs the moderator role in Discord.");
  }
  visit.set("session", session);
  return next();
};

export function sessionOf(visit: Visit): Session | undefined {
  const key = getCookie(visit, cookieOf(visit.var.site).name);
  return key === undefined ? undefined : visit.var.site.logins.session(key);
}

/** Null takes the cookie away. */
export function setSessionCookie(visit: Visit, key: string | null): void {
  const { name, secure } = cookieOf(visit.var.site);
  setCookie(visit, name, key ?? "", { httpOnly: true, sameSite: "Strict", secure, maxAge: key ? SESSION_SECONDS : 0 });
}

/** A full disk must not keep a moderator from the kill switch. */
export async function auditLogin({ engine }: Site, { name }: Actor, action: string, detail?: string): Promise<void> {
  await engine.store.audit
    .add({ at: engine.clock.now(), type: "command", actor: name, action, outcome: "done", detail })
    .catch((error: unknown) => engine.log.error(`Could not audit ${action} by ${name}: ${messageOf(error)}`));
}

/** Browsers share cookies between ports, so the name keeps two bots on one machine apart. */
function cookieOf({ origins }: Site): { name: string; secure: boolean } {
  const { protocol, port } = new URL(origins[0]);
  const secure = protocol === "https:";
  return { name: `${secure ? "__Host-" : ""}modhelm${port}`, secure };
}

async function askRole(site: Site, { id }: Actor): Promise<Role | null | "unknown"> {
  const answered = new AbortController();
  const late = site.engine.clock.sleep(DISCORD_SECONDS, answered.signal).then(() => "unknown" as const);
  const role = await Promise.race([site.roleOf(id).catch(() => "unknown" as const), late]);
  answered.abort();
  return role;
}
