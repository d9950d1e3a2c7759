import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import { type Environment, readEnvironment, readSettings } from "../bot/settings.js";
import { systemClock } from "../bot/system-clock.js";
import { version } from "../bot/version.js";
import { followLink } from "../engine/find-item.js";
import { digest } from "../model/digest.js";
import { messageOf } from "../model/errors.js";
import { counted } from "../model/text.js";
import { captureSnapshot } from "../offline/capture.js";
import { download } from "../pictures/download.js";
import { connectReddit } from "../reddit/index.js";
import { progressLine } from "./progress.js";

export interface CaptureOptions {
  out: string;
  history: string;
  asPosted?: boolean;
}

/** Reddit shows no more of a profile. */
const DEEPEST = 1000;

/** Saves items as a snapshot. It only reads from Reddit, and opens no database, so it can run beside the bot. */
export async function capture(
  links: string[],
  { out, history, asPosted = false }: CaptureOptions,
  env: Environment = readEnvironment(),
  fetchPicture: typeof download = download,
): Promise<number> {
  if (!/^\d+$/.test(history) || Number(history) > DEEPEST) {
    throw new Error(`--history must be a number from 0 to ${DEEPEST}.`);
  }
  if (existsSync(out)) throw new Error(`${out} exists already. Delete it, or name another file with --out.`);
  const settings = readSettings(env, { withDiscord: false });
  const connection = connectReddit({ ...settings.reddit, version, clock: systemClock });
  const reddit = connection.lane("command");
  const progress = progressLine();
  const warn = (line: string): void => {
    progress.clear();
    console.error(`warning: ${line}`);
  };
  try {
    progress.show("Looking the items up…");
    const ids = new Set<string>();
    for (const pasted of links) {
      const link = await followLink(reddit, pasted).catch((error: unknown) => {
        throw new Error(`${pasted}: ${messageOf(error)}.`);
      });
      if (link.type === "media") throw new Error(`${pasted}: That is a picture or a video. Give the link of its post.`);
      ids.add(link.ids[0] ?? "");
    }
    const options = { now: systemClock.now(), wikiPage: settings.wikiPage, depth: Number(history), asPosted, warn };
    const { snapshot, pictures } = await captureSnapshot(reddit, [...ids], { ...options, progress: progress.show });

    await mkdir(dirname(out), { recursive: true });
    const images: Record<string, string> = {};
    for (const [at, url] of pictures.entries()) {
      progress.show(`Saving picture ${at + 1} of ${pictures.length}…`);
      const bytes = await fetchPicture(url, settings.imageHosts).catch((error: unknown) => {
        warn(`${url} is left out, because ${messageOf(error)}.`);
      });
      if (!bytes) continue;
      images[url] = `picture-${digest(url)}${/^\.\w{3,4}$/.exec(extname(new URL(url).pathname))?.[0] ?? ""}`;
      await writeFile(join(dirname(out), images[url]), bytes);
    }
    await writeFile(out, `${JSON.stringify({ ...snapshot, images }, null, 2)}\n`, { flag: "wx" });
    progress.clear();
    console.log(`Saved ${counted(ids.size, "item")} to ${out}. It holds users' names and text, so mind where it goes.`);
    return 0;
  } finally {
    progress.clear();
    connection.close();
  }
}
