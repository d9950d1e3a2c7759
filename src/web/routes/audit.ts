import { Hono } from "hono";
import { explain } from "../../engine/explain.js";
import { PassingFailure, Refusal } from "../../model/errors.js";
import { act, answerAt } from "../act.js";
import { searchAudit } from "../audit-search.js";
import type { Env } from "../site.js";
import { auditView } from "../views/audit.js";
import { bareHistoryView, decisionView } from "../views/decision.js";
import { page } from "../views/layout.js";

const ITEM = "/audit/:id{t[13]_[a-z0-9]+}";
const MOST_ROWS = 200;

export const auditRoutes = new Hono<Env>()
  .get("/audit", async (visit) => {
    const { engine } = visit.var.site;
    const search = visit.req.query();
    const found = await searchAudit(engine, search);
    return page(visit, "Audit log", auditView(search, found, engine.settings.subreddits, engine.clock.now()));
  })
  .get(ITEM, async (visit) => {
    const { engine } = visit.var.site;
    const itemId = visit.req.param("id");
    const [rows, now] = [await engine.store.audit.find({ itemId, limit: MOST_ROWS }), engine.clock.now()];
    const view = await explain(engine, itemId).then(
      (explanation) => decisionView(explanation, rows, visit.var.session, now),
      (error: unknown) => {
        if (rows.length === 0 || !(error instanceof Refusal || error instanceof PassingFailure)) throw error;
        return bareHistoryView(itemId, error.message, rows, now);
      },
    );
    return page(visit, "Decision", view);
  })
  .post(`${ITEM}/undo`, async (visit) => {
    const itemId = visit.req.param("id");
    const answer = await act(visit, { type: "button", name: `undo:${itemId}`, options: {} });
    return answerAt(visit, `/audit/${itemId}`, answer);
  });
