import { readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { expect, test } from "vitest";
import { systemClock } from "../../src/bot/system-clock.js";
import { createPatterns } from "../../src/bot/vm-patterns.js";
import { triggeredChecks } from "../../src/model/verdict.js";
import { readRuleFolder, readSource } from "../../src/offline/files.js";
import { judgeInSnapshot, loadForSnapshot } from "../../src/offline/replay.js";
import { findRuleTests } from "../../src/offline/rule-tests.js";
import { readSnapshot, type Snapshot } from "../../src/offline/snapshot.js";
import { fieldsOf, listOf, type Raw } from "../../src/reddit/raw.js";
import { Deadline } from "../src/deadline.js";
import { createAppServer } from "../src/server.js";
import { Database } from "../src/store/database.js";
import { redisStore } from "../src/store/index.js";
import { platformFor } from "./rig/install.js";
import { movableTime, serve, useDevvit } from "./rig/platform.js";
import { type Ask, redditPlugins } from "./rig/plugins.js";

useDevvit();

const EXAMPLES = join(import.meta.dirname, "../../examples");
const examples = (await findRuleTests(EXAMPLES)).map((each) => [relative(EXAMPLES, each.snapshot), each] as const);

/** Answers as Reddit would have at the snapshot's moment, with the fields that a snapshot may leave out. */
function askSnapshot(file: Raw, snapshot: Snapshot, wiki: Map<string, string>): Ask {
  const things = new Map(listOf(file.things).map((thing) => [fieldsOf(fieldsOf(thing).data).name, fieldsOf(thing)]));
  const listing = (ids: string[], after?: string) => {
    const children = ids.flatMap((id) => {
      const item = snapshot.items.get(id);
      if (!item) return [];
      const { subreddit, permalink, body, score, author } = item;
      const own =
        item.kind === "comment"
          ? { body, link_id: item.postId, parent_id: item.parentId }
          : { title: item.title, url: item.url };
      const data = { id: id.slice(3), author: author ?? "[deleted]", subreddit, permalink, score, ...own };
      return [{ kind: id.slice(0, 2), data: { ...data, ...fieldsOf(things.get(id)?.data) } }];
    });
    return { data: { children, after } };
  };
  const answer = (path: string[], params: Raw): unknown => {
    const [root, name = "", part, ...rest] = path;
    if (root === "api") return listing(String(params.id).split(","));
    if (root === "user" && part === "about") {
      const account = listOf(file.accounts)
        .map(fieldsOf)
        .find((each) => each.name === name);
      return account && { data: { id: "a", ...account } };
    }
    if (root === "user") {
      const prefix = { submitted: "t3", comments: "t1" }[String(part)] ?? "t";
      const ids = (snapshot.histories.get(name.toLowerCase()) ?? [])
        .map(({ id }) => id)
        .filter((id) => id.startsWith(prefix));
      const start = ids.indexOf(String(params.after)) + 1;
      return listing(ids.slice(start, start + 100), ids[start + 100] && ids[start + 99]);
    }
    const page = rest.join("/");
    if (part === "about") {
      const names = { moderators: [...snapshot.moderators, "editor"], contributors: snapshot.contributors }[page] ?? [];
      return {
        data: { children: names.filter((each) => each === (params.user ?? each)).map((each) => ({ name: each })) },
      };
    }
    if (page === "pages") return { data: [...wiki.keys()] };
    const revision = {
      revision_id: "1",
      revision_date: 1,
      revision_by: { data: { id: "e", name: "editor", created_utc: 1 } },
    };
    return wiki.has(page) && { data: { content_md: wiki.get(page), ...revision } };
  };
  return async (line, params = {}) => {
    const body = answer(line.split("/").slice(1), params);
    return { status: body ? 200 : 404, body };
  };
}

test.each(examples)("%s gets the verdicts that replay gives", async (_, example) => {
  const snapshot = await readSnapshot(example.snapshot);
  const source = example.config ? await readSource(example.config) : null;
  const rules = example.rules ? await readRuleFolder(example.rules) : [];
  const wiki = new Map(snapshot.wiki);
  if (source) wiki.set("modhelm", source.text);
  for (const { name, text } of rules) wiki.set(`modhelm/rules/${basename(name, ".rule")}`, text);

  movableTime(snapshot.now);
  serve(
    redditPlugins(askSnapshot(JSON.parse(readFileSync(example.snapshot, "utf8")) as Raw, snapshot, wiki), {
      hasNewWiki: false,
    }),
  );
  const { trigger } = await platformFor(createAppServer(), snapshot.subreddit);
  const { cases } = redisStore(new Database(new Deadline(systemClock)));
  const { config } = await loadForSnapshot(snapshot, source, rules);

  // This host reads no pictures, so it owes the same verdicts only for the items that have none.
  const items = snapshot.check.filter(
    (item) => item.kind === "comment" || !item.images.some((url) => snapshot.images.has(url)),
  );
  expect(items.length + snapshot.images.size).toBeGreaterThan(0);
  for (const item of items) {
    const { id } = item;
    await (item.kind === "comment"
      ? trigger("CommentCreate", { comment: { id } })
      : trigger("PostCreate", { post: { id } }));
    const record = await cases.get(id);
    const replayed = await judgeInSnapshot(snapshot, item, config!, createPatterns(systemClock));
    expect({
      id,
      checks: record ? triggeredChecks(record) : [],
      actions: record?.steps.map(({ kind }) => kind) ?? [],
    }).toEqual({
      id,
      checks: triggeredChecks(replayed),
      actions: replayed.actions.map(({ kind }) => kind),
    });
  }
});
