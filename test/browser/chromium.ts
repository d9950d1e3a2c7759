import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const ON_MACOS = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

export function launchChromium() {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const usual = [...NAMES.flatMap((name) => folders.map((folder) => join(folder, name))), ON_MACOS];
  const executablePath = process.env.CHROMIUM_PATH || [...usual, chromium.executablePath()].find(existsSync);
  if (!executablePath) throw new Error("No Chromium was found. Install it, or give its path in CHROMIUM_PATH.");
  // No name resolves, so the browser can reach nothing but the dashboard.
  return chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
}
