import { summariseChanges } from "../../../src/engine/change-summary.js";
import { killSwitch } from "../../../src/engine/controls.js";
import { DAY } from "../../../src/model/clock.js";
import { type App, attempt } from "../app.js";
import { deliver, wipeOld } from "../discord/deliver.js";
import { renewLinks } from "../discord/links.js";
import { listen } from "../discord/listen.js";
import { renewControls } from "../store/index.js";
import { doChores } from "./chores.js";
import { prepare } from "./prepare.js";
import { finishWaiting } from "./queues.js";

/** In seconds that the request has left. A backtest gets what moderating spares, and covers as many items as fit. */
const BACKTEST = { begins: 20, ends: 15 };

/** The scheduled job. Runs may overlap. Discord and Reddit are served side by side, so that neither holds up the other. */
export async function runJob(app: App): Promise<void> {
  const withDiscord = async (): Promise<void> => {
    await listen(app);
    await deliver(app);
    await attempt(app, "blank old messages in Discord", () => wipeOld(app));
  };
  await Promise.all([withDiscord(), attempt(app, "do its scheduled work", () => moderate(app))]);
  await deliver(app);
  if (app.deadline.left > BACKTEST.begins) await attempt(app, "backtest a new config", () => summarise(app));
}

async function summarise(app: App): Promise<void> {
  await app.db.ifFree("backtest", () => summariseChanges(app, { isEnough: () => app.deadline.left < BACKTEST.ends }));
}

async function moderate(app: App): Promise<void> {
  if (await app.db.claim("chore:renew the controls", DAY)) await Promise.all([renewControls(app.db), renewLinks(app)]);
  if ((await killSwitch(app)).engaged) return;
  await prepare(app);
  await Promise.all([finishWaiting(app), doChores(app)]);
}
