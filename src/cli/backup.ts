import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { databaseIn, readEnvironment } from "../bot/settings.js";
import { systemClock } from "../bot/system-clock.js";
import { inUtc } from "../model/calendar.js";
import { openStore } from "../store/index.js";
import { progressLine } from "./progress.js";

/** Works beside a running bot. A folder as the target gets a file with the time in its name. */
export async function backup(target: string | undefined): Promise<number> {
  const database = databaseIn(readEnvironment());
  const place = target ?? `${dirname(database)}/`;
  const isFolder = /[\\/]$/.test(place) || statSync(place, { throwIfNoEntry: false })?.isDirectory();
  const stamp = inUtc(systemClock.now()).format("YYYYMMDD[T]HHmmss[Z]");
  const file = isFolder ? join(place, `modhelm-${stamp}.db`) : place;

  const progress = progressLine();
  const store = openStore(database, { clock: systemClock, readOnly: true });
  try {
    progress.show(`Copying ${database}…`);
    await store.backup(file);
  } finally {
    progress.clear();
    store.close();
  }
  console.log(`Wrote ${file} (${(statSync(file).size / 1e6).toFixed(1)} MB).`);
  return 0;
}
