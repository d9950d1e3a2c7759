import type { Case, Occasion, Subject } from "../model/case.js";
import { backOff, DAY, MINUTE } from "../model/clock.js";
import { Halted, PassingFailure } from "../model/errors.js";
import { type Item, REDDIT_SITE } from "../model/item.js";
import { describeBug } from "../model/log.js";
import { StorageFailure } from "../model/store.js";
import type { Verdict } from "../model/verdict.js";
import { shownInline } from "../notify/escape.js";
import { judge } from "../rules/judge.js";
import { isDryRun, killSwitch, suspension } from "./controls.js";
import type { Engine } from "./engine.js";
import { erase } from "./erase.js";
import { evidenceFor } from "./evidence.js";
import { cancelDispatches } from "./intake.js";
import { notify } from "./notify.js";
import { subjectOf, verdictRow } from "./records.js";
import { clearPartFault, countFailure, JUDGING, reportPartFault } from "./retries.js";

/** An item that has waited longer is read again before it is judged. */
const ITEM_FRESH_FOR = 5 * MINUTE;

interface Finding extends Verdict {
  item: Item | null;
  revision: string;
}

/** Judges an item that is due, and stores the verdict as a case. Gives null if it has to wait, or was dealt with. */
export async function judgeOccasion(engine: Engine, occasion: Occasion): Promise<Case | null> {
  const { store, clock } = engine;
  if (!(await isWanted(engine, occasion))) return null;
  if (occasion.dispatch) await cancelDispatches(engine, occasion);
  const wasDry = occasion.dryRun === true || (await isDryRun(engine, occasion.subreddit));
  const finding = await findOrPostpone(engine, occasion);
  if (!finding || !(await isWanted(engine, occasion))) return null;

  const now = clock.now();
  const { item, revision, passedOver, checks, actions } = finding;
  const record: Case = {
    id: occasion.id,
    subject: item ? subjectOf(item) : bareSubject(occasion),
    source: occasion.source,
    at: now,
    revision,
    dryRun: wasDry,
    passedOver,
    checks,
    steps: actions.map((action) => ({ ...action, status: "planned" })),
    status: actions.length > 0 ? "open" : "closed",
    dueAt: now,
    failures: 0,
  };
  for (const warning of finding.warnings) {
    const notice = { title: `Trouble with judging in r/${occasion.subreddit}`, text: shownInline(warning, 1500) };
    await notify(
      engine,
      ["judging", occasion.subreddit, revision, warning.replace(/\d+|\b[\da-f]{8}\b/g, ""), Math.floor(now / DAY)],
      {
        ...notice,
        tone: "warning",
      },
    );
  }
  await clearPartFault(engine, JUDGING, async (culprit) =>
    (await store.inbox.waitingFor(culprit)).some(({ id, failures }) => failures > 0 && id !== occasion.id),
  );
  return (await store.cases.open(record, { audit: [verdictRow(record)] })) ? record : null;
}

async function isWanted(engine: Engine, { id, itemId }: Occasion): Promise<boolean> {
  if ((await killSwitch(engine)).engaged) throw new Halted();
  return (await engine.store.inbox.waitingFor(itemId)).some((waiting) => waiting.id === id);
}

async function findOrPostpone(engine: Engine, occasion: Occasion): Promise<Finding | null> {
  try {
    return await find(engine, occasion);
  } catch (error) {
    if (error instanceof Halted || error instanceof StorageFailure) throw error;
    const isPassing = error instanceof PassingFailure;
    const failures = isPassing ? await countFailure(engine, occasion.failures, error) : null;
    if (isPassing && failures !== null) {
      const dueAt = engine.clock.now() + Math.max(error.retryAfter ?? 0, backOff(failures));
      await engine.store.inbox.postpone({ ...occasion, failures, dueAt });
      await reportPartFault(engine, JUDGING, error, occasion.itemId);
      return null;
    }
    const cause = isPassing ? error.message : describeBug(engine, `judging ${occasion.id}`, error);
    return {
      ...passOver(`it could not be judged: ${cause}`),
      warnings: [`${occasion.itemId} was not judged. ${cause}.`],
    };
  }
}

async function find(engine: Engine, occasion: Occasion): Promise<Finding> {
  const { clock, patterns, settings } = engine;
  const { subreddit, source, dispatch } = occasion;
  const live = await engine.configs.get(subreddit);
  const suspended = await suspension(engine, subreddit);
  if (suspended || !live) return passOver(suspended ?? "the subreddit has no config");
  if (occasion.failures === 0 && clock.now() > (dispatch?.expiresAt ?? Infinity)) {
    return passOver("the bot got to this dispatch too late");
  }
  if (!dispatch && clock.now() - occasion.dueAt > settings.catchUp) {
    const warnings = ["Some items waited for longer than the catch-up time, so they were not judged."];
    return { ...passOver("it waited for longer than the catch-up time"), warnings };
  }

  const item = await currentItem(engine, occasion);
  if (!item) return passOver("Reddit no longer knows it");
  if (item.standing === "deleted") return passOver("it is deleted");
  const evidence = evidenceFor(engine, item, live.config.options, "judge");
  const verdict = await judge(item, live.config, {
    now: clock.now(),
    source,
    goto: dispatch?.goto,
    evidence,
    patterns,
  });
  return { ...verdict, item, revision: live.revision };
}

async function currentItem(engine: Engine, { itemId, dueAt, dispatch, failures }: Occasion): Promise<Item | null> {
  const { store, clock } = engine;
  const readAt = clock.now();
  const seen = await store.sightings.get(itemId);
  // Whoever asks for a delay wants the item as it is afterwards.
  const wasDelayed = seen !== null && failures === 0 && dueAt > seen.readAt + 1;
  if (seen?.item && !dispatch && !wasDelayed && readAt - seen.readAt < ITEM_FRESH_FOR) return seen.item;

  const item = (await engine.batches.itemsToJudge.get(itemId)) ?? null;
  if (item?.standing === "deleted") await erase(engine, item);
  else if (item) await store.sightings.record([item], readAt);
  return item;
}

function passOver(because: string): Finding {
  return { item: null, revision: "", passedOver: because, checks: [], actions: [], warnings: [] };
}

function bareSubject({ itemId, subreddit, author }: Occasion): Subject {
  const kind = itemId.startsWith("t3_") ? "submission" : "comment";
  // A comment has no address without its post's id, so its subreddit's stands in.
  const url = `${REDDIT_SITE}/r/${subreddit}/${kind === "submission" ? `comments/${itemId.slice(3)}/` : ""}`;
  return { id: itemId, kind, subreddit, postId: null, url, author, title: null, excerpt: null };
}
