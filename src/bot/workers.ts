import { carryOut } from "../engine/carry-out.js";
import type { Engine } from "../engine/engine.js";
import { judgeAndAct, lineOf } from "../engine/lines.js";
import type { Case, Occasion } from "../model/case.js";
import type { SqliteStore } from "../store/index.js";
import type { Troubles } from "./troubles.js";
import { Worker } from "./worker.js";

/** Each journal entry changes the queue of cases. Looking at it this often is enough for retries. */
const RETRY_PACE = 0.25;

const JUDGING = "finish with an item";
const RETRYING = "finish the actions that wait";

/** `judges` works off the inbox, and `retries` the cases whose steps were left for later. */
export function startWorkers(
  engine: Engine,
  store: SqliteStore,
  troubles: Troubles,
  isReady: () => boolean,
): { judges: Worker<Occasion>; retries: Worker<Case> } {
  const { clock } = engine;
  const judges = new Worker<Occasion>({
    clock,
    isReady,
    due: (now, limit) => store.inbox.due(now, limit),
    nextDue: (after) => store.nextDue("inbox", after),
    lineOf,
    async work(occasion) {
      await judgeAndAct(engine, occasion);
      await troubles.clear(JUDGING);
    },
    onError: (error) => troubles.report(JUDGING, error),
  });
  const retries = new Worker<Case>({
    clock,
    isReady,
    pace: RETRY_PACE,
    due: (now, limit) => store.cases.find({ status: "open", dueBy: now, limit }),
    nextDue: (after) => store.nextDue("cases", after),
    lineOf: ({ subject }) => subject.id,
    async work(record) {
      await carryOut(engine, record);
      await troubles.clear(RETRYING);
    },
    onError: (error) => troubles.report(RETRYING, error),
  });
  return { judges, retries };
}
