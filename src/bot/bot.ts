import { carryOut } from "../engine/carry-out.js";
import { summariseChanges } from "../engine/change-summary.js";
import { killSwitch } from "../engine/controls.js";
import { createEngine, type Engine } from "../engine/engine.js";
import { judgeOccasion } from "../engine/judging.js";
import type { Case, Occasion } from "../model/case.js";
import type { Chat } from "../model/chat.js";
import { type Clock, MINUTE } from "../model/clock.js";
import type { Log } from "../model/log.js";
import { download } from "../pictures/download.js";
import { LocalPictureReader } from "../pictures/reader.js";
import { connectReddit, type Transport } from "../reddit/index.js";
import { openStore, type SqliteStore } from "../store/index.js";
import type { Dashboard } from "../web/server.js";
import { createChores } from "./chores.js";
import { startCouriers } from "./couriers.js";
import type { DiscordLink } from "./discord-link.js";
import { createExclusive } from "./exclusive.js";
import { localSources } from "./local-sources.js";
import { Loop } from "./loop.js";
import { Poller } from "./poller.js";
import type { Settings } from "./settings.js";
import { Troubles } from "./troubles.js";
import { version } from "./version.js";
import { createPatterns } from "./vm-patterns.js";
import { Worker } from "./worker.js";

export interface BotOptions {
  settings: Settings;
  clock: Clock;
  log: Log;
  /** Takes the network's place on the way to Reddit. */
  transport?: Transport;
  /** Where the embeds go when the settings name no Discord. */
  chat?: Chat;
  /** A moderator has asked for the process to end. */
  shutdown?(): void;
  beep?(): void;
}

export interface Bot {
  engine: Engine;
  store: SqliteStore;
  dashboard?: Dashboard;
  /** Polls now, and resolves once all that is due has been tried and shown. */
  settle(): Promise<void>;
  /** Sends nothing more, and gives what is under way a moment to be recorded. */
  stop(): Promise<void>;
}

const EXPIRE_EVERY = 15 * MINUTE;
const GRACE_SECONDS = 5;
/** Each journal entry changes the queue of cases. Looking at it this often is enough for retries. */
const RETRY_PACE = 0.25;

/** Throws if it cannot have its database or its port. Reddit and Discord may both be down: it starts all the same. */
export async function startBot(options: BotOptions): Promise<Bot> {
  const { settings, clock, log, transport, shutdown, beep } = options;
  const store = openStore(settings.database, { clock });
  const reddit = connectReddit({ ...settings.reddit, version, clock, transport });
  const pictures = new LocalPictureReader((url) => download(url, settings.imageHosts));
  const engine = createEngine({
    settings,
    store,
    clock,
    log,
    shutdown,
    beep,
    pictures,
    patterns: createPatterns(clock),
    exclusive: createExclusive(),
    ...localSources(settings),
    reddit: (lane) => reddit.lane(lane),
    budget: () => reddit.budget(),
    lastPoll: (subreddit) => poller.lastPoll(subreddit),
    configLoaded: () => summaries.wake(),
    dashboardLink: (actor) => dashboard?.link(actor),
    setHalted(halted) {
      if (halted) reddit.halt();
      else reddit.resume();
      poller.setHalted(halted);
    },
  });

  let discord: DiscordLink | undefined;
  let dashboard: Dashboard | undefined;
  // Before anything is under way, so that a port that is taken stops nothing halfway.
  if (settings.web) {
    const { serveDashboard } = await import("../web/server.js");
    const roleOf: DiscordLink["roleOf"] = async (userId) => discord?.roleOf(userId) ?? null;
    dashboard = await serveDashboard(settings.web, { engine, store, roleOf }).catch((error: unknown) => {
      reddit.close();
      store.close();
      throw error;
    });
    log.info(`The dashboard is at ${dashboard.address}. /dashboard in Discord gives a link that logs in`);
  }

  const troubles = new Troubles(engine, () => discord?.chat ?? options.chat);
  const poller: Poller = new Poller({
    engine,
    reddit,
    troubles,
    pollSeconds: settings.pollSeconds,
    chores: createChores(engine, reddit.lane("poll")),
    onReady: () => [judges, retries].forEach((worker) => void worker.wake()),
  });
  const judges = new Worker<Occasion>({
    clock,
    isReady: () => poller.isReady,
    due: (now, limit) => store.inbox.due(now, limit),
    nextDue: (after) => store.nextDue("inbox", after),
    lineOf: ({ author, itemId }) => author?.toLowerCase() ?? itemId,
    // The author's next item waits for these actions, so that it is judged on what they leave.
    async work(occasion) {
      const record = await judgeOccasion(engine, occasion);
      if (record?.status === "open") await carryOut(engine, record);
      await troubles.clear(JUDGING);
    },
    onError: (error) => troubles.report(JUDGING, error),
  });
  const retries = new Worker<Case>({
    clock,
    pace: RETRY_PACE,
    isReady: () => poller.isReady,
    due: (now, limit) => store.cases.find({ status: "open", dueBy: now, limit }),
    nextDue: (after) => store.nextDue("cases", after),
    lineOf: ({ subject }) => subject.id,
    async work(record) {
      await carryOut(engine, record);
      await troubles.clear(RETRYING);
    },
    onError: (error) => troubles.report(RETRYING, error),
  });
  const stopping = new AbortController();
  const summaries: Loop = new Loop({
    clock,
    async turn() {
      await summariseChanges(engine, stopping.signal);
      await troubles.clear(SUMMARISING);
      return Infinity;
    },
    onError: (error) => troubles.report(SUMMARISING, error),
  });
  const retention = new Loop({
    clock,
    async turn() {
      await store.expire(settings);
      await troubles.clear(EXPIRING);
      return EXPIRE_EVERY;
    },
    onError: (error) => troubles.report(EXPIRING, error),
  });

  const { engaged } = await killSwitch(engine);
  if (engaged) log.warn(`Halted by ${engaged.by}: nothing automatic happens until /resume`);
  engine.setHalted?.(engaged !== null);

  store.onChange((what) => (what === "inbox" ? judges : what === "cases" ? retries : couriers)?.wake());
  let couriers: ReturnType<typeof startCouriers> | undefined;
  // discord.js takes a while to load, and a team without a server never needs it.
  if (settings.discord) discord = (await import("./discord-link.js")).linkDiscord(engine, settings.discord, troubles);
  const chat = discord?.chat ?? options.chat;
  couriers = chat && startCouriers(engine, store, chat, troubles);

  return {
    engine,
    store,
    dashboard,
    async settle() {
      await poller.catchUp();
      await judges.drain();
      await retries.drain();
      await judges.drain();
      await summaries.hurry();
      await couriers?.drain();
    },
    async stop() {
      reddit.close();
      stopping.abort();
      await dashboard?.close();
      await pictures.close();
      poller.setHalted(true);
      const parts = [poller, judges, retries, retention, summaries, troubles, couriers];
      const done = new AbortController();
      await Promise.race([
        Promise.all(parts.map(async (part) => part?.stop())),
        clock.sleep(GRACE_SECONDS, done.signal),
      ]);
      done.abort();
      await discord?.close();
      store.close();
    },
  };
}

const JUDGING = "finish with an item";
const SUMMARISING = "backtest a new config";
const EXPIRING = "erase expired text";
const RETRYING = "finish the actions that wait";
