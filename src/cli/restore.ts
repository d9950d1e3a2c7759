import { databaseIn, type Environment, readEnvironment } from "../bot/settings.js";
import { systemClock } from "../bot/system-clock.js";
import { skipToNow } from "../engine/controls.js";
import { restoreDatabase } from "../store/restore.js";
import { progressLine } from "./progress.js";

/** A backup does not know what the bot did after it, so a plain copy would judge those items and act on them again. */
export async function restore(file: string, env: Environment = readEnvironment()): Promise<number> {
  const [database, clock, progress] = [databaseIn(env), systemClock, progressLine()];
  progress.show(`Copying ${file}…`);
  const kept = await restoreDatabase(file, database, clock, (store) => skipToNow({ store, clock })).finally(() =>
    progress.clear(),
  );
  console.log(`Restored ${database}. The bot leaves alone all that was posted until now.`);
  console.log("The kill switch, the dry-run modes and held actions are as in the backup, so look at /status.");
  if (kept) console.log(`The database that was there is now ${kept}. Delete it when you no longer need it.`);
  return 0;
}
