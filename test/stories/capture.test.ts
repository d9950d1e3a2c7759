import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { createPatterns } from "../../src/bot/vm-patterns.js";
import { capture } from "../../src/cli/capture.js";
import { HOUR } from "../../src/model/clock.js";
import { triggeredChecks } from "../../src/model/verdict.js";
import { judgeInSnapshot, loadForSnapshot } from "../../src/offline/replay.js";
import { readSnapshot } from "../../src/offline/snapshot.js";
import { addUsernote, readUsernotes } from "../../src/rules/usernotes-page.js";
import { asText, startCommunity } from "./community.js";

const config = {
  checks: [
    {
      name: "Never talks",
      kind: "submission",
      itemIs: [{ removed: false }],
      authorIs: { include: [{ age: "< 90 days" }] },
      rules: [{ kind: "history", criteria: [{ comment: "< 10%", window: 150 }] }],
      actions: [{ kind: "remove" }, { kind: "comment", content: "wiki:removal" }],
    },
  ],
};

async function startCapturing() {
  const community = await startCommunity({
    config,
    before: ({ reddit }) => void reddit.editWiki("removal", "Join in first."),
  });
  const { env, folder } = community;
  vi.spyOn(console, "log").mockImplementation(() => {});
  const warnings = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => void vi.restoreAllMocks());
  let count = 0;
  async function save(links: string[], options = {}) {
    const out = join(folder, "tests", `${count++}.snapshot.json`);
    await capture(links, { out, history: "200", ...options }, env, async () => Uint8Array.of(1, 2, 3));
    return readSnapshot(out);
  }
  return { ...community, save, warnings };
}

test("Maya saves yesterday's removal as it was posted, and offline it gets the verdict that it got live", async () => {
  const { bot, reddit, clock, skip, save } = await startCapturing();
  reddit.account("gems4u", { ageDays: 30 });
  reddit.history("gems4u", { posts: 140, comments: 9 });
  const post = reddit.submit({ author: "gems4u", title: "Gems" });
  await bot.settle();
  expect(post.standing).toBe("removed");
  skip(24 * HOUR);
  reddit.history("gems4u", { comments: 120, every: 60 });
  reddit.writes.splice(0);

  async function verdictOf(options: object) {
    const snapshot = await save([`https://redd.it/${post.id.slice(3)}`], options);
    const loaded = await loadForSnapshot(snapshot, { name: "config", text: asText(config) });
    const [item = expect.unreachable()] = snapshot.check;
    return judgeInSnapshot(snapshot, item, loaded.config ?? expect.unreachable(), createPatterns(clock));
  }
  expect(triggeredChecks(await verdictOf({}))).toEqual([]);
  const verdict = await verdictOf({ asPosted: true });
  expect(verdict.checks).toEqual((await bot.store.cases.get(post.id))?.checks);
  expect(verdict.actions[1]?.options.content).toContain("Join in first.");
  expect(reddit.writes).toEqual([]);
});

test("a snapshot holds a comment's post, a post's picture and the authors' usernotes, but nobody else's", async () => {
  const { reddit, save, warnings } = await startCapturing();
  const note = { text: "Warned", type: "spamwarn", at: 1e9, moderator: "maya", link: null };
  reddit.editWiki("usernotes", addUsernote(addUsernote(null, "sam", note), "bystander", note));
  const thread = reddit.submit({ author: "ann", title: "A thread" });
  const comment = reddit.comment({ author: "sam", parent: thread });
  const picture = reddit.submit({ author: "gone", url: "https://pictures.test/castle.png" });
  reddit.account("gone", { status: "suspended" });

  const snapshot = await save([comment.id, picture.id]);
  expect(snapshot.items.has(thread.id)).toBe(true);
  expect([...readFileSync(snapshot.images.get(picture.url ?? "") ?? "")]).toEqual([1, 2, 3]);
  const notes = readUsernotes(snapshot.wiki.get("usernotes") ?? null);
  expect([notes.notesOf("sam").length, notes.notesOf("bystander").length]).toEqual([1, 0]);
  expect(snapshot.accounts.get("gone")?.status).toBe("suspended");
  expect(warnings).toHaveBeenCalledWith(expect.stringContaining("/user/gone/overview"));
});

test("a request that cannot be met is refused by name, and no file is overwritten", async () => {
  const { reddit, folder, save } = await startCapturing();
  const [here, there] = [
    reddit.submit({ author: "sam" }).id,
    reddit.submit({ author: "sam", subreddit: "elsewhere" }).id,
  ];
  await save([here]);
  await expect(save([here], { out: join(folder, "tests", "0.snapshot.json") })).rejects.toThrow("exists already");
  await expect(save([here, there])).rejects.toThrow("A snapshot is of one subreddit");
  await expect(save(["t3_zzzz"])).rejects.toThrow("Reddit does not know t3_zzzz");
  await expect(save(["my post"])).rejects.toThrow("my post: That names no item");
  await expect(save([here], { history: "lots" })).rejects.toThrow("--history must be a number");
});
