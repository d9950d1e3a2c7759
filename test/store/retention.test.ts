import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DAY, HOUR } from "../../src/model/clock.js";
import type { CheckResult } from "../../src/model/verdict.js";
import type { SqliteStore } from "../../src/store/index.js";
import { aCase, card, comment, entry, ids, keys, NOW, occasion, step } from "./records.js";
import { openTestStore } from "./rig.js";

const onDisk = (path: string) => readFileSync(path, "latin1") + readFileSync(`${path}-wal`, "latin1");

const rule = { name: "Seeds", kind: "regex", outcome: "triggered", because: 'it says "seeds"' } as const;
const checks: CheckResult[] = [
  { name: "Spam", outcome: "triggered", because: "Alice is new", rules: [{ ...rule, kind: "set", rules: [rule] }] },
];
const undone = { by: "maya", at: NOW };
const reply = step({
  kind: "comment",
  options: { content: "Hello Alice" },
  remark: "Alice has blocked the bot",
  before: { flair: "sells seeds" },
  writes: { reply: { sentAt: NOW, landed: { result: "Alice" } } },
  made: { id: "t1_r", permalink: "/r/Gardening/comments/p/cheap_seeds/r/" },
  receipt: { user: "Alice" },
  undone,
});

async function moderate(store: SqliteStore, id: string, at = NOW) {
  await store.sightings.record([comment(`t1_${id}`, { body: "Buy my seeds. ".repeat(1 + ((at * 7) % 40)) })], at);
  await store.answers.put(id, { value: "Alice", at });
  await store.cases.open(aCase(`quiet-${id}`, { at }), {});
  await store.cases.open(aCase(id, { at, checks, steps: [reply] }), {
    audit: [entry({ at, itemId: `t1_${id}`, user: "Alice", detail: "Buy my seeds" })],
    cards: [card(id, { message: { text: "Alice sells seeds" } })],
  });
  await store.outbox.markShown([{ key: id, version: 1 }], "m1");
}

function ageing(path = ":memory:") {
  const { store, clock } = openTestStore(path);
  const expireAt = async (age: number, retention = {}) => {
    await clock.runUntil(NOW + age);
    await store.expire(retention);
  };
  return { store, expireAt };
}

test("text goes after 48 hours, names after 30 days, and tallies after a year", async () => {
  const { store, expireAt } = ageing();
  await moderate(store, "a");
  await store.tallies.add("remove", "a", NOW);
  await store.modes.put("cats", true);
  const left = async () => {
    const kept = {
      text: (await store.sightings.get("t1_a"))?.item,
      cache: await store.answers.get("a"),
      quietCase: await store.cases.get("quiet-a"),
      sighting: await store.sightings.get("t1_a"),
      user: (await store.audit.find({ limit: 1 }))[0]?.user,
      author: (await store.cases.find({ author: "alice", limit: 1 }))[0],
      card: await store.outbox.get("a"),
      known: (await store.inbox.known(["a"])).size,
      tally: (await store.tallies.since("remove", 0)).length,
      mode: await store.modes.get("cats"),
    };
    return Object.entries(kept)
      .flatMap(([name, value]) => (value ? [name] : []))
      .join(" ");
  };
  await expireAt(47 * HOUR);
  expect(await left()).toBe("text cache quietCase sighting user author card known tally mode");
  for (const age of [49 * HOUR, 29 * DAY]) {
    await expireAt(age);
    expect(await left()).toBe("sighting user author card known tally mode");
  }
  await expireAt(31 * DAY);
  expect(await left()).toBe("tally mode");
  await expireAt(366 * DAY);
  expect(await left()).toBe("mode");
});

test("ids, verdicts and who did what stay, however short the retention", async () => {
  const { store, expireAt } = ageing();
  await moderate(store, "a");
  await expireAt(2 * HOUR, { namesFor: HOUR });
  expect(await store.cases.get("a")).toMatchObject({
    erased: "expired",
    subject: { id: "t1_a", author: null, url: "https://www.reddit.com/r/Gardening/comments/p/_/c/" },
    checks: [{ name: "Spam", outcome: "triggered", rules: [{ rules: [{ name: "Seeds", because: "" }] }] }],
    steps: [{ kind: "comment", status: "done", made: { id: "t1_r" }, undone }],
  });
  expect(await store.audit.find({ limit: 5 })).toEqual([{ id: 1, ...entry({ itemId: "t1_a" }) }]);
  expect(await store.inbox.add([occasion("a")])).toEqual([]);
});

test("nothing that waits is dropped, nor the cards that a waiting one needs", async () => {
  const { store, expireAt } = ageing();
  const waiting = [aCase("held", { status: "held", steps: [reply] }), aCase("open", { status: "open" })];
  for (const record of waiting) await store.cases.open(record, {});
  await store.inbox.add([occasion("later")]);
  for (const key of ["parent", "neighbour", "unneeded"]) {
    await store.outbox.put(card(key));
    await store.outbox.markShown([{ key, version: 1 }], "m1");
  }
  await store.outbox.put(card("pending", { thread: { of: "parent", name: "Mail" } }));
  await store.outbox.assign(["neighbour", "pending"], { id: "n1", triedAt: NOW });

  await expireAt(400 * DAY);
  expect(await store.cases.find({ limit: 5 })).toEqual(waiting.toReversed());
  expect(ids(await store.inbox.due(NOW, 5))).toEqual(["later"]);
  expect(await store.inbox.add([occasion("later")])).toEqual([]);
  expect(keys(await store.outbox.inBatch("n1"))).toEqual(["neighbour", "pending"]);
  expect(await store.outbox.get("parent")).not.toBeNull();
  expect(await store.outbox.get("unneeded")).toBeNull();
});

test("expired text leaves the file, the file shrinks, and other work goes on meanwhile", async () => {
  const { store, clock, path } = openTestStore();
  for (let n = 0; n < 450; n++) await moderate(store, `a${(n * 7919) % 450}`, NOW + n);
  await store.expire();
  const before = onDisk(path);
  expect(before).toMatch(/Alice.*seeds/s);

  await clock.runFor(31 * DAY);
  let served = false;
  setImmediate(() => {
    served = true;
  });
  await store.expire();
  expect(served).toBe(true);
  expect(onDisk(path).match(/Alice|[ _]seeds/g)).toBeNull();
  expect(onDisk(path).length).toBeLessThan(before.length / 2);
}, 30_000);

test("closing the store ends an expiry quietly", async () => {
  const { store, clock } = openTestStore(":memory:");
  await moderate(store, "a");
  await clock.runFor(31 * DAY);
  const expiring = store.expire();
  store.close();
  await expect(expiring).resolves.toBeUndefined();
});

test.each<[string, (store: SqliteStore) => Promise<unknown>, (store: SqliteStore) => Promise<void>]>([
  [
    "a deleted item",
    (store) => store.sightings.record([comment("t1_a")], NOW),
    (store) => store.sightings.record([comment("t1_a", { standing: "deleted" })], NOW),
  ],
  [
    "an erased case",
    (store) => store.cases.open(aCase("a"), {}),
    (store) => store.cases.save(aCase("a", { erased: "deleted" }, { excerpt: null })),
  ],
  [
    "a forgotten audit row",
    (store) => store.audit.add(entry({ itemId: "t1_a", detail: "Buy my seeds" })),
    (store) => store.audit.forgetText("t1_a"),
  ],
])("the text of %s leaves the file at once", async (_, add, erase) => {
  const { store, path } = openTestStore();
  await add(store);
  expect(onDisk(path).includes("Buy my seeds")).toBe(true);
  await erase(store);
  expect(onDisk(path).includes("Buy my seeds")).toBe(false);
});
