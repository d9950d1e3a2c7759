import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { messageOf, PassingFailure, Refusal, Unavailable } from "../model/errors.js";
import { describeBug } from "../model/log.js";
import { assets } from "./assets/index.js";
import { limitRate, limitSize, ownHost, ownPages, safeHeaders } from "./guards.js";
import { auditRoutes } from "./routes/audit.js";
import { configRoutes } from "./routes/config.js";
import { loginRoutes } from "./routes/login.js";
import { monitoringRoutes } from "./routes/monitoring.js";
import { overviewRoutes } from "./routes/overview.js";
import { requireLogin } from "./session.js";
import type { Env, Site } from "./site.js";
import { refuse } from "./views/layout.js";

/** The order matters: a route has only the guards that stand above it. */
export function createApp(site: Site): Hono<Env> {
  return new Hono<Env>()
    .use(async (visit, next) => {
      visit.set("site", site);
      await next();
    })
    .use(safeHeaders, ownHost)
    .route("/", assets)
    .use(ownPages, limitSize, limitRate())
    .route("/", monitoringRoutes)
    .route("/", loginRoutes)
    .use(requireLogin)
    .route("/", overviewRoutes)
    .route("/", auditRoutes)
    .route("/", configRoutes)
    .notFound((visit) => refuse(visit, 404, "There is no such page", "Check the address, or start from the overview."))
    .onError((error, visit) => {
      if (error instanceof HTTPException) return refuse(visit, error.status, "That did not work", error.message);
      const isExpected = [Refusal, PassingFailure, Unavailable].some((kind) => error instanceof kind);
      const cause = isExpected ? messageOf(error) : describeBug(site.engine, "the dashboard", error);
      const status = error instanceof Refusal ? 422 : isExpected ? 503 : 500;
      return refuse(visit, status, "That did not work", cause.replace(/(?<![.?!])$/, "."));
    });
}
