import { context, settings } from "@devvit/web/server";
import { DAY } from "../../src/model/clock.js";
import type { HostSettings } from "../../src/model/host.js";
import { TEXT_FOR } from "./store/database.js";

export interface Settings extends HostSettings {
  /** Set for all installs by whoever publishes the app. */
  discordToken: string | undefined;
  /** A path in Discord's API. */
  webhook: string | undefined;
}

const WEBHOOK = /^https:\/\/(?:(?:ptb|canary)\.)?discord(?:app)?\.com\/api(?:\/v\d+)?(\/webhooks\/\d+\/[\w-]+)\/?$/;

export async function readSettings(): Promise<Settings> {
  const values = await settings.getAll<Record<string, unknown>>();
  const text = (name: string): string | undefined =>
    (typeof values[name] === "string" && values[name].trim()) || undefined;
  return {
    subreddits: [context.subredditName],
    wikiPage: text("wikiPage")?.toLowerCase() ?? "modhelm",
    dryRun: true,
    catchUp: DAY,
    textFor: TEXT_FOR,
    discordToken: text("discordToken"),
    webhook: webhookPath(text("webhookUrl") ?? ""),
  };
}

/** Only the path is taken, so that no setting can send anything to another host. */
export function webhookPath(url: string): string | undefined {
  return WEBHOOK.exec(url.trim())?.[1];
}
