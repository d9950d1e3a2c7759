import { cpus, loadavg } from "node:os";
import { ROWS } from "./rows.js";

/** It takes 18 minutes, so it runs only when it is named. */
const SLOW = "realtime";

const words = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROWS).filter((word) => word !== SLOW);
const unknown = words.find((word) => !Object.hasOwn(ROWS, word));
if (unknown) {
  console.error(`There is no row "${unknown}". Choose from: ${Object.keys(ROWS).join(", ")}`);
  process.exit(2);
}

const load = (): string | undefined => loadavg()[0]?.toFixed(1);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}, load ${load()}\n`);
console.log("| | measured | target |\n| --- | --- | --- |");
for (const [word, measure] of Object.entries(ROWS)) {
  if (!words.includes(word)) continue;
  for (const row of await measure()) console.log(`| ${row.join(" | ")} |`);
}
console.log(`\nThis took ${process.uptime().toFixed(0)} s, and the load is now ${load()}.`);
