import { describe, expect, test } from "vitest";
import { systemClock as clock } from "../../src/bot/system-clock.js";
import { redditPortTests } from "../../test/reddit/port-suite.js";
import { log } from "../src/app.js";
import { Deadline } from "../src/deadline.js";
import { callerFor } from "../src/reddit/caller.js";
import { devvitReddit } from "../src/reddit/index.js";
import { Rulings } from "../src/reddit/rulings.js";
import { Database } from "../src/store/database.js";
import { localReddit, SUB, serve, useDevvit } from "./rig/platform.js";
import { redditPlugins } from "./rig/plugins.js";

useDevvit();

function rig() {
  const { reddit, ask } = localReddit();
  serve(redditPlugins(ask, { hasNewWiki: true }));
  const deadline = new Deadline(clock);
  const caller = callerFor(deadline, async () => false);
  const db = new Database(deadline);
  return { reddit, clock, api: devvitReddit(caller, new Rulings(db, SUB), { clock, log, db }) };
}

describe("the port's own suite", () => redditPortTests(rig));

test("what Devvit's models lack is derived, or left unknown", async () => {
  const { reddit, api } = rig();
  const video = reddit.submit({ author: "ann", title: "Clip", url: "https://v.redd.it/abc" });
  const crosspost = reddit.submit({ author: "bob", url: "/r/a/comments/x/", fields: { crosspost_parent: video.id } });
  const text = reddit.submit({ author: "cy" });
  const comment = reddit.comment({ author: "ann", parent: video });
  reddit.report(comment);
  reddit.report(comment);
  expect(await api.items([video.id, crosspost.id, text.id, comment.id, "t3_gone"])).toMatchObject([
    { isVideo: true, isSelf: false, domain: "v.redd.it", upvoteRatio: undefined, pinned: undefined },
    { isSelf: false, original: { id: video.id, isVideo: true } },
    { isSelf: true, domain: `self.${SUB}` },
    { postTitle: "Clip", byOp: true, reports: [{ reason: "Spam", count: 2 }] },
  ]);
  expect((await api.historyPage("ann", "comments", null)).items).toMatchObject([{ byOp: undefined }]);
  reddit.account("cy", { status: "suspended" });
  expect(await api.account("cy")).toEqual({ status: "unreadable", name: "cy" });
});

test("a removal that the mod log no longer shows is somebody's, and not the app's", async () => {
  const { reddit, api } = rig();
  const [post, other] = reddit.history("ann", { subreddit: SUB, posts: 2 });
  reddit.remove(post!);
  expect(await api.items([post!.id])).toMatchObject([{ removedBy: "maya" }]);
  for (let count = 0; count < 100; count++) reddit.approve(other!);
  expect(await api.items([post!.id])).toMatchObject([{ standing: "removed", removedBy: "[unknown]" }]);
});

test("a comment as the mod team is the app's own, marked and pinned", async () => {
  const { reddit, api } = rig();
  const post = reddit.submit({ author: "ann" });
  await api.commentAsModTeam(post.id, "Removed", true);
  expect(reddit.botComments(post)).toMatchObject([{ distinguished: true, stickied: true, locked: true }]);
});

test("it starts modmail, writes to another subreddit, and looks subreddits up", async () => {
  const { reddit, api } = rig();
  reddit.account("ann");
  reddit.subreddit("afterdark").nsfw = true;
  const id = await api.startConversation(SUB, { to: "ann", subject: "Hi", body: "Hello", asSubreddit: true });
  await api.sendMessage("r/afterdark", "Note", "For the team");
  expect(await api.conversation(id)).toMatchObject({ participant: "ann", subreddit: SUB });
  expect(await api.sentMessages()).toMatchObject([{ body: "For the team" }]);
  expect(await api.subreddits(["afterdark", "unknown"])).toEqual([
    { name: "afterdark", nsfw: true, quarantined: false },
  ]);
});

test.each([
  [
    { kind: "status", status: 503 },
    { name: "PassingFailure", maybeApplied: true },
  ],
  [{ kind: "drop" }, { name: "PassingFailure", maybeApplied: true }],
  [
    { kind: "status", status: 429 },
    { name: "PassingFailure", maybeApplied: false },
  ],
  [
    { kind: "status", status: 403 },
    { name: "Refusal", code: "FORBIDDEN" },
  ],
  [{ kind: "refusal", code: "THREAD_LOCKED" }, { name: "Refusal" }],
] as const)("a write that meets %j fails as %j", async (damage, failure) => {
  const { reddit, api } = rig();
  reddit.fault({ ...damage, route: "comment" });
  await expect(api.comment(reddit.submit({ author: "ann" }).id, "Hello")).rejects.toMatchObject(failure);
});

test.each([
  [
    '8 RESOURCE_EXHAUSTED: grpc invocation failed with status 8; RatelimitError(TimeString="5 seconds")',
    { retryAfter: 5, maybeApplied: false },
  ],
  ['2 UNKNOWN: RatelimitError(TimeString="9 minutes")', { retryAfter: 540, maybeApplied: false }],
  ["2 UNKNOWN: PAGE_NOT_CREATED", { code: "NOT_FOUND" }],
  ["2 UNKNOWN: TOO_OLD", { code: "REFUSED" }],
  ["2 UNKNOWN: failed to mint edge context: refresh token not found", { name: "PassingFailure", maybeApplied: true }],
])("the error %j is read as %j", async (words, failure) => {
  const { write } = callerFor(new Deadline(clock), async () => false);
  await expect(write("write", () => Promise.reject(new Error(words)))).rejects.toMatchObject(failure);
});
