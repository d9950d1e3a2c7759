import { Hono } from "hono";
import { isError } from "../../config/problems.js";
import type { Attachment } from "../../model/interaction.js";
import { act, answerAt, tellTeam } from "../act.js";
import { conflictWith, DRAFT_NAME, type Draft, openDraft, reviewDraft } from "../draft.js";
import type { Answer } from "../logins.js";
import { type Env, formOf, subredditOf, type Visit } from "../site.js";
import { type Editor, editorView } from "../views/editor.js";
import { addressOf } from "../views/html.js";
import { page } from "../views/layout.js";
import { reviewView } from "../views/review.js";

export const configRoutes = new Hono<Env>()
  .get("/config", async (visit) => {
    const { engine } = visit.var.site;
    const draft = await openDraft(engine, subredditOf(visit, visit.req.query("subreddit")));
    return editor(visit, { draft, review: await reviewDraft(engine, draft), isPosted: false });
  })
  // What the script asks for as one types.
  .post("/config/review", async (visit) => {
    const review = await reviewDraft(visit.var.site.engine, await postedDraft(visit));
    return visit.html(reviewView(review));
  })
  .post("/config", async (visit) => {
    const draft = await postedDraft(visit);
    const { subreddit, previous, note } = draft;
    const { intent } = await formOf(visit);
    const { engine } = visit.var.site;
    const [file, review] = [asFile(draft), await reviewDraft(engine, draft)];
    let answer: Answer | undefined;
    if (intent !== "check" && review.problems.some(isError)) {
      // The handlers would refuse it too, and list the errors a second time.
      answer = { message: { text: "Nothing was done. Mend the draft's errors first." }, worked: false };
    } else if (intent === "backtest") {
      answer = await act(visit, { type: "command", name: "backtest", options: { subreddit, file } });
    } else if (intent === "publish") {
      answer = await act(visit, { type: "modal", name: "publish", options: { subreddit, previous, note, file } });
      await tellTeam(visit, answer);
      if (answer.worked) return answerAt(visit, addressOf("/config", { subreddit }), answer);
    }
    if (answer?.worked === false) visit.status(422);
    return editor(visit, { draft, review, isPosted: true, answer, conflict: await conflictWith(engine, draft) });
  });

/** `merged` names someone else's revision, which the person has seen and chosen to replace. */
async function postedDraft(visit: Visit): Promise<Draft> {
  const { subreddit, text = "", previous = "", merged, note = "" } = await formOf(visit);
  return {
    subreddit: subredditOf(visit, subreddit),
    text: text.replaceAll("\r\n", "\n"),
    previous: merged ?? previous,
    note,
  };
}

function asFile({ text }: Draft): Attachment {
  const bytes = new TextEncoder().encode(text);
  return { name: DRAFT_NAME, size: bytes.length, read: async () => bytes };
}

async function editor(
  visit: Visit,
  work: Pick<Editor, "draft" | "review" | "isPosted" | "answer" | "conflict">,
): Promise<Response> {
  const { engine } = visit.var.site;
  const view = editorView({
    ...work,
    state: await engine.store.configs.get(work.draft.subreddit),
    settings: engine.settings,
    isLocal: engine.localConfig !== undefined,
    session: visit.var.session,
    now: engine.clock.now(),
  });
  return page(visit, "Config", view);
}
