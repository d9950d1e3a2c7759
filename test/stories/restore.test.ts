import { copyFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { restore } from "../../src/cli/restore.js";
import { checkFor, REPLY, startCommunity } from "./community.js";

/** The bot has answered one post since its backup. */
async function startWithBackup() {
  vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => void vi.restoreAllMocks());
  const community = await startCommunity({ config: { checks: [checkFor("giveaway", [REPLY])] } });
  const { bot, reddit, folder } = community;
  const backup = join(folder, "backup.db");
  await bot.store.backup(backup);
  expect(statSync(backup).mode & 0o777).toBe(0o600);
  const post = reddit.submit({ author: "spammer", title: "A giveaway" });
  await bot.settle();
  expect(reddit.botComments(post)).toHaveLength(1);
  return { ...community, backup, post };
}

test("a backup that is copied into place answers a post again, and one that is restored does not", async () => {
  const { bot, reddit, env, folder, backup, post, skip } = await startWithBackup();
  await bot.stop();
  copyFileSync(backup, join(folder, "modhelm.db"));
  await bot.start();
  expect(reddit.botComments(post)).toHaveLength(2);

  await bot.stop();
  await restore(backup, env);
  await bot.start();
  await bot.restart();
  skip(2);
  const next = reddit.submit({ author: "other", title: "Another giveaway" });
  await bot.settle();
  expect(reddit.botComments(post)).toHaveLength(2);
  expect(reddit.botComments(next)).toHaveLength(1);
  expect(readdirSync(folder).filter((name) => /replaced|part/.test(name))).toEqual([
    expect.stringMatching(/^modhelm\.db\.replaced-\d+$/),
  ]);
});

test("nothing is replaced under a running bot, or by a file that is no backup", async () => {
  const { bot, env, folder, backup, post } = await startWithBackup();
  await expect(restore(backup, env)).rejects.toThrow("Stop it first");

  await bot.stop();
  writeFileSync(join(folder, "notes.txt"), "Not a database. ".repeat(20));
  await expect(restore(join(folder, "notes.txt"), env)).rejects.toThrow("not a SQLite database");
  await expect(restore(folder, env)).rejects.toThrow("it is a folder");
  await bot.start();
  expect(await bot.store.audit.find({ action: "comment", limit: 5 })).toMatchObject([{ itemId: post.id }]);
});
