import { carryOut } from "../../../src/engine/carry-out.js";
import { judgeAndAct, lineOf } from "../../../src/engine/lines.js";
import type { Occasion } from "../../../src/model/case.js";
import { type App, attempt } from "../app.js";
import { type Event, Events } from "./events.js";

const AT_ONCE = 8;
const LOOK_AHEAD = 200;

/** Takes a stored event in, then judges and acts on its item if that is due. */
export async function finishEvent(app: App, event: Event): Promise<void> {
  await attempt(app, "take in what happens on Reddit", () => new Events(app.db).take(app, event));
  if (event.type !== "arrived" && event.type !== "queued") return;
  for (const occasion of await app.store.inbox.waitingFor(event.id)) {
    if (occasion.dueAt <= app.clock.now()) await finishOccasion(app, occasion);
  }
}

/** Goes on with all that earlier requests left, for as long as this one has. */
export async function finishWaiting(app: App): Promise<void> {
  const { store, clock, db } = app;
  const [events, occasions, cases] = await Promise.all([
    new Events(db).due(LOOK_AHEAD),
    store.inbox.due(clock.now(), LOOK_AHEAD),
    store.cases.find({ status: "open", dueBy: clock.now(), limit: LOOK_AHEAD }),
  ]);
  await Promise.all([
    inLines(
      app,
      events,
      ({ id }) => id,
      (event) => finishEvent(app, event),
    ),
    inLines(app, occasions, lineOf, (occasion) => finishOccasion(app, occasion)),
    inLines(
      app,
      cases,
      ({ subject }) => subject.id,
      (record) =>
        attempt(app, "finish the actions that wait", () =>
          db.ifFree(`retry:${record.id}`, () => carryOut(app, record)),
        ),
    ),
  ]);
}

function finishOccasion(app: App, occasion: Occasion): Promise<void> {
  return attempt(app, "finish with an item", () =>
    app.db.ifFree(`judge:${lineOf(occasion)}`, () => judgeAndAct(app, occasion)),
  );
}

/** Jobs of one line run one after another, and a few lines side by side. */
async function inLines<Job>(
  { deadline }: App,
  jobs: Job[],
  nameOf: (job: Job) => string,
  work: (job: Job) => Promise<void>,
): Promise<void> {
  const lines = [...new Set(jobs.map(nameOf))].map((name) => jobs.filter((job) => nameOf(job) === name));
  async function worker(): Promise<void> {
    for (let line = lines.shift(); line; line = lines.shift()) {
      for (const job of line) if (!deadline.isNear) await work(job);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
}
