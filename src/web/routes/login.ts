import { Hono } from "hono";
import { auditLogin, requireLogin, sessionOf, setSessionCookie } from "../session.js";
import type { Env, Visit } from "../site.js";
import { html } from "../views/html.js";
import { lonePage, plainRefusal } from "../views/layout.js";

const NEW_LINK = html`Type <code>/dashboard</code> in Discord for a new link.`;

export const loginRoutes = new Hono<Env>()
  // A link preview only reads, so it cannot spend the link.
  .get("/login/:token", (visit) => {
    const actor = visit.var.site.logins.invited(visit.req.param("token"));
    if (!actor) return spent(visit);
    const form = html`<p>You are about to log in to your team's dashboard. This link works once.</p>
      <form method="post" action="${visit.req.path}">
        <button class="primary" autofocus>Log in as ${actor.name}</button>
      </form>`;
    return visit.html(lonePage("Log in", form));
  })
  .post("/login/:token", async (visit) => {
    const { site } = visit.var;
    const login = site.logins.logIn(visit.req.param("token"));
    if (!login) return spent(visit);
    setSessionCookie(visit, login.key);
    await auditLogin(site, login.actor, "login");
    return visit.redirect("/", 303);
  })
  .post("/logout", requireLogin, async (visit) => {
    const { site, session } = visit.var;
    site.logins.logOut(session);
    setSessionCookie(visit, null);
    await auditLogin(site, session.actor, "logout");
    return visit.html(lonePage("You have logged out", html`<p>${NEW_LINK}</p>`));
  });

function spent(visit: Visit): Response {
  if (sessionOf(visit)) return visit.redirect("/", 303);
  return plainRefusal(visit, 410, "This link is used up or too old", NEW_LINK);
}
