import { summariseChanges } from "../engine/change-summary.js";
import { killSwitch } from "../engine/controls.js";
import { createEngine, type Engine } from "../engine/engine.js";
import type { Chat } from "../model/chat.js";
import { type Clock, MINUTE } from "../model/clock.js";
import type { Log } from "../model/log.js";
import { download } from "../pictures/download.js";
import { LocalPictureReader } from "../pictures/reader.js";
import { connectReddit, type Transport } from "../reddit/index.js";
import { openStore, type SqliteStore } from "../store/index.js";
import type { Dashboard } from "../web/server.js";
import { createChores } from "./chores.js";
import { type Couriers, startCouriers } from "./couriers.js";
import type { DiscordLink } from "./discord-link.js";
import { createExclusive } from "./exclusive.js";
import { localSources } from "./local-sources.js";
import { Loop } from "./loop.js";
import { Poller } from "./poller.js";
import type { Settings } from "./settings.js";
import { Troubles } from "./troubles.js";
import { version } from "./version.js";
import { createPatterns } from "./vm-patterns.js";
import { startWorkers } from "./workers.js";

export interface BotOptions {
  settings: Settings;
  clock: Clock;
  log: Log;
  /** Takes the network's place on the way to Reddit. */
  transport?: Transport;
  /** Where the embeds go when the settings name no Discord. */
  chat?: Chat;
  /** A moderator has asked for the process to end. */
  shutdown?: () => void;
  beep?: () => void;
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

/** Throws if it cannot have its database or its port. Reddit and Discord may both be down: it starts all the same. */
export async function startBot(options: BotOptions): Promise<Bot> {
  const { settings, clock, log, transport, shutdown, beep } = options;
  const store = openStore(settings.database, { clock });
  const reddit = connectReddit({ ...settings.reddit, version, clock, transport });
  const pictures = new LocalPictureReader((url) => download(url, settings.imageHosts));
  const engine: Engine = createEngine({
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
    onReady() {
      judges.wake();
      retries.wake();
    },
  });
  const { judges, retries } = startWorkers(engine, store, troubles, () => poller.isReady);
  /** Work that needs no call to Reddit, and so goes on during a halt. */
  const upkeep = (topic: string, every: number, work: () => Promise<unknown>): Loop =>
    new Loop({
      clock,
      async turn() {
        await work();
        await troubles.clear(topic);
        return every;
      },
      onError: (error) => troubles.report(topic, error),
    });
  const stopping = new AbortController();
  const summaries = upkeep("backtest a new config", Infinity, () =>
    summariseChanges(engine, { signal: stopping.signal }),
  );
  const retention = upkeep("erase expired text", EXPIRE_EVERY, () => store.expire(settings));

  const { engaged } = await killSwitch(engine);
  if (engaged) log.warn(`Halted by ${engaged.by}: nothing automatic happens until /resume`);
  engine.setHalted?.(engaged !== null);

  store.onChange((what) => (what === "inbox" ? judges : what === "cases" ? retries : couriers)?.wake());
  let couriers: Couriers | undefined;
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
