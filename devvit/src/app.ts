import { context } from "@devvit/web/server";
import { systemClock as clock } from "../../src/bot/system-clock.js";
import { killSwitch } from "../../src/engine/controls.js";
import { createEngine, type Engine } from "../../src/engine/engine.js";
import { clearFault, reportFailure } from "../../src/engine/notify.js";
import { boundedPatterns, type Watchdog } from "../../src/engine/patterns.js";
import { Halted, messageOf, PassingFailure } from "../../src/model/errors.js";
import type { Log } from "../../src/model/log.js";
import type { Lane } from "../../src/model/reddit.js";
import type { Deadline } from "./deadline.js";
import { lacks } from "./lacks.js";
import { steppingWatchdog } from "./patterns/index.js";
import { callerFor } from "./reddit/caller.js";
import { type DevvitReddit, devvitReddit } from "./reddit/index.js";
import { Rulings } from "./reddit/rulings.js";
import { readSettings, type Settings } from "./settings.js";
import type { Database } from "./store/database.js";
import { redisStore } from "./store/index.js";

/** The engine, for one request. A process may serve many installs, so nothing of a subreddit outlives it. */
export interface App extends Engine {
  settings: Settings;
  subreddit: string;
  db: Database;
  deadline: Deadline;
  rulings: Rulings;
  reddit(lane: Lane): DevvitReddit;
}

/** When the new posts were last looked through. */
export const SWEPT_AT = "swept-at";

export const log: Log = {
  info: (line) => console.log(line),
  warn: (line) => console.warn(line),
  error: (line) => console.error(line),
};

export async function openApp(db: Database): Promise<App> {
  const { deadline } = db;
  const subreddit = context.subredditName;
  const [settings, sweptAt] = await Promise.all([readSettings(), db.get<number>(SWEPT_AT)]);
  const rulings = new Rulings(db, subreddit);
  const clientFor = (isHalted: () => Promise<boolean>): DevvitReddit =>
    devvitReddit(callerFor(deadline, isHalted), rulings, { clock, log, db });
  const forPeople = clientFor(async () => false);
  const automatic = clientFor(async () => (await killSwitch(engine)).engaged !== null);
  const reddit = (lane: Lane): DevvitReddit => (lane === "command" ? forPeople : automatic);

  const engine: Engine = createEngine({
    settings,
    store: redisStore(db),
    clock,
    log,
    reddit,
    lacks,
    patterns: boundedPatterns(clock, watchdogFor(deadline)),
    exclusive: (key, work) => db.exclusive(key, work),
    lastPoll: () => sweptAt,
    rulePages: async () =>
      (await forPeople.wikiPageNames(subreddit)).filter((name) => name.startsWith(`${settings.wikiPage}/rules/`)),
  });
  return { ...engine, settings, subreddit, db, deadline, rulings, reddit };
}

/** Each pattern is bounded, but enough slow ones together would outlast the request. */
function watchdogFor(deadline: Deadline): Watchdog {
  return {
    ...steppingWatchdog,
    run(regex, work) {
      if (deadline.isNear) throw new PassingFailure("The patterns take longer than Reddit gives a request");
      return steppingWatchdog.run(regex, work);
    },
  };
}

/** Never throws. `topic` finishes the sentence "Modhelm cannot ...", which the team hears if the work keeps failing. */
export async function attempt(app: App, topic: string, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
    await clearFault(app, topic);
  } catch (error) {
    if (error instanceof Halted) return;
    await reportFailure(app, topic, error).catch((failure: unknown) =>
      log.error(`Cannot ${topic}: ${messageOf(failure)}`),
    );
  }
}
