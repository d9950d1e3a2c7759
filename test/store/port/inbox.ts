import { expect, test } from "vitest";
import type { Store } from "../../../src/model/store.js";
import { ids, NOW, occasion } from "../records.js";

export function inboxTests(store: () => Store) {
  test("an id is queued once, even after it was dismissed", async () => {
    const { inbox } = store();
    expect(ids(await inbox.add([occasion("a"), occasion("a"), occasion("b")]))).toEqual(["a", "b"]);
    await inbox.dismiss(["a", "never-added"]);
    expect(ids(await inbox.add(["a", "b", "c", "never-added"].map((id) => occasion(id))))).toEqual(["c"]);
    expect(ids(await inbox.due(NOW, 10))).toEqual(["b", "c"]);
    expect(await inbox.known(["a", "b", "never-added", "z"])).toEqual(new Set(["a", "b", "never-added"]));
  });

  test("what is due comes earliest first, and is counted by subreddit", async () => {
    const { inbox } = store();
    const later = occasion("later", { itemId: "t1_a", dueAt: NOW + 60 });
    await inbox.add([later, occasion("a"), occasion("early", { dueAt: NOW - 1, subreddit: "cats" })]);
    expect(ids(await inbox.due(NOW, 10))).toEqual(["early", "a"]);
    expect(ids(await inbox.due(NOW, 1))).toEqual(["early"]);
    expect(await inbox.waitingFor("t1_a")).toEqual([occasion("a"), later]);
    expect(await inbox.backlog("GARDENING", NOW)).toBe(1);
    expect(await inbox.backlog("gardening", NOW + 60)).toBe(2);
  });

  test("postponing moves what waits, and brings back nothing that was dismissed", async () => {
    const { inbox } = store();
    await inbox.add([occasion("a"), occasion("b")]);
    await inbox.dismiss(["b"]);
    for (const id of ["a", "b"]) await inbox.postpone(occasion(id, { dueAt: NOW + 4, failures: 1 }));
    expect(await inbox.due(NOW, 10)).toEqual([]);
    expect(await inbox.due(NOW + 4, 10)).toEqual([occasion("a", { dueAt: NOW + 4, failures: 1 })]);
  });
}
