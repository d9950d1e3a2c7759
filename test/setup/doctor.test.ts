import { join } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "../../src/bot/settings.js";
import { SCOPES } from "../../src/reddit/authorize.js";
import { examine } from "../../src/setup/doctor.js";
import { findingText } from "../../src/setup/finding.js";
import { startServers } from "./servers.js";

async function complaints(env: Record<string, string>, folder: string) {
  const found: string[] = [];
  const settings = readSettings({ ...env, MODHELM_DATABASE: join(folder, "data", "modhelm.db") });
  for await (const finding of examine(settings, join(folder, ".env"))) {
    if (finding.level !== "ok") found.push(findingText(finding));
  }
  return found;
}

test("a sound set-up draws no complaint, and nothing is changed", async () => {
  const { reddit, discord, env, folder } = await startServers({ scopes: Object.keys(SCOPES) });
  for (const page of reddit.subreddit().wiki.values()) page.modOnly = true;
  expect(await complaints(env, folder)).toEqual([]);
  expect([reddit.writes, discord.commands]).toEqual([[], []]);
});

test("each thing that is wrong is named in one run, with its fix", async () => {
  const { reddit, discord, env, folder } = await startServers({
    scopes: Object.keys(SCOPES).filter((scope) => scope !== "modnote"),
  });
  reddit.setModerator(reddit.bot, ["wiki", "mail", "flair", "access"]);
  reddit.editWiki("modhelm", "checks:\n  - name: A\n    kind: submision\n", { by: "vandal" });
  discord.deny("modmail", "CreatePublicThreads");
  expect(await complaints({ ...env, DISCORD_MOD_ROLE_ID: "100000000000000099" }, folder)).toEqual([
    expect.stringMatching(/^warning.*modnote, for mod notes.*Fix: Get a new token/s),
    expect.stringMatching(/^problem.*Manage Posts & Comments.*Fix: Grant them/s),
    expect.stringMatching(/^problem.*modhelm:3.*submission/s),
    expect.stringMatching(/^problem.*u\/vandal, who is not a moderator.*Fix: Read it/s),
    expect.stringMatching(/^warning.*not moderators.*Fix: Choose/s),
    expect.stringMatching(/^problem.*#modmail: Create Public Threads.*Fix: Allow/s),
    expect.stringMatching(/^problem.*no role 100000000000000099.*Fix: With Developer Mode/s),
  ]);
});

test("refused credentials are named without being shown", async () => {
  const { env, folder } = await startServers();
  const found = await complaints({ ...env, REDDIT_CLIENT_SECRET: "hush-1", DISCORD_TOKEN: "hush-2" }, folder);
  expect(found).toEqual([expect.stringContaining("client id and secret"), expect.stringContaining("DISCORD_TOKEN")]);
  expect(found.join()).not.toContain("hush");
});
