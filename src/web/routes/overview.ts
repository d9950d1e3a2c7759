import { Hono } from "hono";
import { statusOf } from "../../engine/status.js";
import type { Interaction } from "../../model/interaction.js";
import { act, answerAt, tellTeam } from "../act.js";
import { activityOf, PERIODS } from "../activity.js";
import { type Env, formOf, subredditOf, type Visit } from "../site.js";
import { activityView } from "../views/activity.js";
import { html } from "../views/html.js";
import { page } from "../views/layout.js";
import { stateView } from "../views/state.js";

export const overviewRoutes = new Hono<Env>()
  .get("/", async (visit) => {
    const { site, session } = visit.var;
    const { settings, clock } = site.engine;
    const subreddit = subredditOf(visit, visit.req.query("subreddit"));
    const period = PERIODS.find(({ key }) => key === visit.req.query("period")) ?? PERIODS[0];
    const activity = await activityOf(site, subreddit, period);
    const state = stateView(await statusOf(site.engine), session, clock.now());
    return page(visit, "Overview", html`${state}${activityView(activity, settings.subreddits)}`);
  })
  .post("/kill", async (visit) => throwSwitch(visit, "kill", { reason: (await formOf(visit)).reason }))
  .post("/resume", async (visit) => throwSwitch(visit, "resume", { backlog: "backlog" in (await formOf(visit)) }))
  .post("/dryrun", async (visit) => {
    const { subreddit, enabled } = await formOf(visit);
    return throwSwitch(visit, "dryrun", { enabled: enabled !== "false", subreddit });
  });

async function throwSwitch(visit: Visit, name: string, options: Interaction["options"]): Promise<Response> {
  const answer = await act(visit, { type: "command", name, options });
  await tellTeam(visit, answer);
  return answerAt(visit, "/", answer);
}
