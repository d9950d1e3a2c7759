import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { Engine } from "../engine/engine.js";
import type { Dispatcher, Role } from "../model/interaction.js";
import { sameName } from "../model/item.js";
import type { SqliteStore } from "../store/index.js";
import type { BudgetHistory } from "./budget-history.js";
import type { Logins, Session } from "./logins.js";

/** What the dashboard needs from the bot. */
export interface BotParts {
  engine: Engine;
  store: Pick<SqliteStore, "countItems">;
  /** Asks Discord now. */
  roleOf(userId: string): Promise<Role | null>;
}

export interface Site extends BotParts {
  /** Where browsers may reach it. Links use the first. */
  origins: [string, ...string[]];
  dispatcher: Dispatcher;
  logins: Logins;
  budgets: BudgetHistory;
}

/** `session` is set behind `requireLogin`. */
export interface Env {
  Variables: { site: Site; session: Session };
}

export type Visit = Context<Env>;

/** The text fields of the form that was posted. */
export async function formOf(visit: Visit): Promise<Record<string, string | undefined>> {
  const isForm = visit.req.header("content-type")?.startsWith("application/x-www-form-urlencoded");
  return isForm ? Object.fromEntries(new URLSearchParams(await visit.req.text())) : {};
}

export function isRead({ req }: Visit): boolean {
  return req.method === "GET" || req.method === "HEAD";
}

/** The one that is named, or else the first. */
export function subredditOf(visit: Visit, named: string | undefined): string {
  const found = visit.var.site.engine.settings.subreddits.find((name) => !named || sameName(name, named));
  if (!found) throw new HTTPException(404, { message: `Modhelm does not moderate r/${named}.` });
  return found;
}
