import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { systemClock } from "../../src/bot/system-clock.js";
import { CREDENTIALS } from "../../src/sandbox/reddit/access.js";
import { openStore } from "../../src/store/index.js";
import { launch, scratchFolder } from "../support/cli.js";
import { startServers } from "./servers.js";

test("the old command line runs .rule files without Discord; a second process is refused; a backup is not", async () => {
  const { reddit, env, addresses, folder } = await startServers({ config: null });
  mkdirSync(join(folder, "rules"));
  writeFileSync(join(folder, "rules", "raffles.rule"), "title: raffle\nactions: remove\n");
  const { REDDIT_CLIENT_ID, REDDIT_CLIENT_SECRET } = env;
  const given = {
    ...addresses,
    REDDIT_CLIENT_ID,
    REDDIT_CLIENT_SECRET,
    MODHELM_DRY_RUN: "false",
    MODHELM_POLL_SECONDS: "0.5",
  };
  const args = ["run", "--no-discord", "-r", "rules", "-u", reddit.bot, "-p", CREDENTIALS.password, "Blockcraft"];
  const bot = launch(args, folder, given);
  await reddit.until(() => reddit.callsTo("new").length > 1);
  const post = reddit.submit({ author: "spammer", title: "A raffle" });
  await bot.prints(/Remove: done.*raffles\.rule/s);
  expect(reddit.removed()).toEqual([post]);

  const [second, backup] = await Promise.all([
    launch(args, folder, given).ended,
    launch(["backup", "copies/"], folder).ended,
  ]);
  expect(second).toEqual({ status: 1, output: expect.stringContaining("modhelm.db") });
  expect(backup.status).toBe(0);
  const copy = openStore(join(folder, "copies", readdirSync(join(folder, "copies"))[0]), { clock: systemClock });
  expect(await copy.audit.find({ action: "remove", limit: 5 })).toMatchObject([{ itemId: post.id }]);
  copy.close();

  bot.child.kill("SIGTERM");
  expect((await bot.ended).status).toBe(0);
});

test("with no settings, `run` names them and `npm start` plays the demo", async () => {
  const folder = scratchFolder();
  const [run, start] = await Promise.all([launch(["run"], folder).ended, launch(["start"], folder).ended]);
  expect(run).toEqual({ status: 2, output: expect.stringMatching(/SUBREDDITS is missing.*DISCORD_TOKEN is missing/s) });
  expect(start).toEqual({ status: 0, output: expect.stringMatching(/so this is the demo.*Remove: done.*Halted/s) });
  expect(readdirSync(folder)).toEqual([]);
});
