import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { readEnvironment } from "../bot/settings.js";
import { systemClock } from "../bot/system-clock.js";
import { VARIABLES } from "../bot/variables.js";
import { openStore } from "../store/index.js";
import { progressLine } from "./progress.js";

/** Works beside a running bot. A folder as the target gets a file with the time in its name. */
export async function backup(target: string | undefined): Promise<number> {
  const database = readEnvironment().MODHELM_DATABASE ?? VARIABLES.MODHELM_DATABASE.fallback;
  const place = target ?? `${dirname(database)}/`;
  const isFolder = /[\\/]$/.test(place) || statSync(place, { throwIfNoEntry: false })?.isDirectory();
  const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, "");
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
