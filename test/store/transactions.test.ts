import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { aCase, card, entry, ids, NOW, occasion, step } from "./records.js";
import { openTestStore } from "./rig.js";

function listening() {
  const { store } = openTestStore(":memory:");
  const heard: string[] = [];
  store.onChange((what) => heard.push(what));
  return { store, heard };
}

test("on a full disk nothing is stored in part, and the work succeeds once there is room", async () => {
  const { store, heard } = listening();
  await store.inbox.add([occasion("a")]);
  const big = "x".repeat(50_000);
  const effects = { audit: [entry()], cards: [card("small"), card("big", { message: { text: big } })] };
  const open = () => store.cases.open(aCase("a", { status: "open", steps: [step()] }), effects);

  store.limitPages(1);
  const full = { name: "StorageFailure", message: "the disk is full", needsPerson: true };
  await expect(open()).rejects.toMatchObject(full);
  await expect(store.inbox.add([occasion("b"), occasion("c", { author: big })])).rejects.toMatchObject(full);
  expect(await store.cases.get("a")).toBeNull();
  expect(await store.outbox.get("small")).toBeNull();
  expect(await store.audit.find({ limit: 5 })).toEqual([]);
  expect(ids(await store.inbox.due(NOW, 5))).toEqual(["a"]);
  expect(heard).toEqual(["inbox"]);

  store.limitPages(null);
  expect(await open()).toBe(true);
  expect(heard).toEqual(["inbox", "outbox", "cases"]);
});

test("listeners hear only of commits that leave work", async () => {
  const { store, heard } = listening();
  await store.inbox.add([occasion("a")]);
  await store.inbox.add([occasion("a")]);
  await store.inbox.postpone(occasion("a"));
  await store.cases.open(aCase("a"), {});
  await store.inbox.postpone(occasion("a"));
  await store.cases.save(aCase("a", { status: "held" }));
  await store.cases.save(aCase("a", { status: "open" }));
  await store.outbox.put(card("a"));
  expect(heard).toEqual(["inbox", "inbox", "cases", "outbox"]);
});

test("the next due moment is that of work that waits", async () => {
  const { store } = listening();
  await store.inbox.add([occasion("a"), occasion("b", { dueAt: NOW + 1 })]);
  await store.cases.open(aCase("held", { status: "held", dueAt: NOW + 1 }), {});
  await store.cases.open(aCase("open", { status: "open", dueAt: NOW + 2 }), {});
  await store.outbox.put(card("shown", { notBefore: NOW + 1 }));
  await store.outbox.markShown([{ key: "shown", version: 1 }], "m1");
  await store.outbox.put(card("waiting", { notBefore: NOW + 3 }));
  const next = (after: number) => (["inbox", "cases", "outbox"] as const).map((what) => store.nextDue(what, after));
  expect(next(NOW)).toEqual([NOW + 1, NOW + 2, NOW + 3]);
  expect(next(NOW + 3)).toEqual([null, null, null]);
});

test("only a case with steps waits for the disk", async () => {
  const { store } = openTestStore();
  const exec = vi.spyOn(Sqlite.prototype, "exec");
  onTestFinished(() => exec.mockRestore());
  await store.cases.open(aCase("a"), {});
  expect(exec).not.toHaveBeenCalled();
  await store.cases.save(aCase("a", { steps: [step()] }));
  expect(exec.mock.calls.flat()).toEqual(["PRAGMA synchronous = FULL", "PRAGMA synchronous = NORMAL"]);
});
