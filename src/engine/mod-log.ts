import { actionKind } from "../actions/kinds/index.js";
import type { AuditEntry } from "../model/audit.js";
import type { Case, Step } from "../model/case.js";
import { sameName } from "../model/item.js";
import type { Lane, ModLogEntry } from "../model/reddit.js";
import { BOT_RULES_PAGE, refreshBotRules } from "./bot-rules-pages.js";
import { ruledOn } from "./carry-out.js";
import { pageKey } from "./config-reading.js";
import type { Engine } from "./engine.js";
import { actionRow, changeCases, MOST_CASES } from "./records.js";

const isRuling = (ruling: string) => (step: Step) => actionKind(step.kind).ruling === ruling;

/** A moderator's actions that reverse one of the bot's. */
const REVERSALS: { action: RegExp; reverses(step: Step): boolean; how: string }[] = [
  { action: /^approve(link|comment)$/, reverses: isRuling("remove"), how: "approved it on Reddit" },
  { action: /^(remove|spam)(link|comment)$/, reverses: isRuling("approve"), how: "removed it on Reddit" },
  { action: /^unlock$/, reverses: ({ kind }) => kind === "lock", how: "unlocked it on Reddit" },
  { action: /^unbanuser$/, reverses: ({ kind }) => kind === "ban", how: "lifted the ban on Reddit" },
];

/** Takes in what moderators have done on Reddit, oldest first. Hearing of an entry twice changes nothing. */
export async function noteModActions(engine: Engine, entries: ModLogEntry[], lane: Lane): Promise<void> {
  const { answers } = engine;
  const me = await engine.reddit(lane).me();
  for (const entry of entries) {
    const { action, subreddit, targetAuthor } = entry;
    if (/moderator/.test(action)) await answers.forget(["moderators", subreddit]);
    if (/contributor/.test(action) && targetAuthor) await answers.forget(["contributor", subreddit, targetAuthor]);
    if (!sameName(entry.moderator, me)) await noteRuling(engine, entry);
  }
  for (const subreddit of engine.settings.subreddits) {
    const edits = entries.filter((entry) => entry.action === "wikirevise" && sameName(entry.subreddit, subreddit));
    if (edits.length > 0) await noteWikiEdits(engine, subreddit, edits, lane);
  }
}

async function noteWikiEdits(engine: Engine, subreddit: string, edits: ModLogEntry[], lane: Lane): Promise<void> {
  // An entry whose wording is not the known one may be about any page.
  const pages = edits.map(({ details }) => /^Page (\S+) edited/i.exec(details ?? "")?.[1]);
  const touches = (key: string): boolean => pages.some((page) => !page || pageKey(subreddit, page) === key);
  if (touches(pageKey(subreddit, "usernotes"))) await engine.answers.forget(["usernotes", subreddit]);
  if (touches(pageKey(subreddit, BOT_RULES_PAGE))) await refreshBotRules(engine, subreddit, lane);
  for (const user of engine.settings.subreddits) {
    const used = (await engine.store.configs.get(user))?.pages ?? [];
    const own = [pageKey(user, engine.settings.wikiPage), ...used].filter((key) =>
      key.startsWith(pageKey(subreddit, "")),
    );
    if (own.some(touches)) await engine.configs.refresh(user, lane);
  }
}

async function noteRuling(engine: Engine, entry: ModLogEntry): Promise<void> {
  const { store } = engine;
  const { action, targetId, targetAuthor, subreddit, moderator, at } = entry;
  const reversal = REVERSALS.find((each) => each.action.test(action));
  if (!reversal) return;

  const seen = targetId && /(link|comment)$/.test(action) ? await store.sightings.get(targetId) : null;
  if (seen?.item && seen.readAt < at + 1) {
    const ruling = action.startsWith("approve") ? "approve" : "remove";
    await store.sightings.record([ruledOn(seen.item, ruling, moderator, at)], Math.max(at, seen.readAt));
  }

  const reversed = (record: Case): Step | undefined =>
    record.at > at + 1
      ? undefined
      : record.steps.find(
          (step) => step.status === "done" && !step.undone && !step.overturned && reversal.reverses(step),
        );
  const about = action === "unbanuser" ? targetAuthor && { author: targetAuthor } : targetId && { itemId: targetId };
  const cases = about ? await store.cases.find({ ...about, subreddit, withSteps: true, limit: MOST_CASES }) : [];
  // An entry that is heard twice must not reach back to an older case.
  if (cases.some(({ steps }) => steps.some((step) => step.overturned?.at === at && reversal.reverses(step)))) return;
  const found = cases.find(reversed);
  if (!found) return;
  await changeCases(engine, found.subject.id, (record): AuditEntry[] | null => {
    const step = record.id === found.id && reversed(record);
    if (!step) return null;
    step.overturned = { by: moderator, at, how: reversal.how };
    return [{ ...actionRow(record, step, at), actor: moderator, outcome: "overturned", detail: reversal.how }];
  });
}
