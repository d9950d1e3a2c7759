import { expect, test } from "vitest";
import type { CaseQuery, Store } from "../../../src/model/store.js";
import { aCase, card, entry, ids, keys, NOW, occasion, step } from "../records.js";

export function casesTests(store: () => Store) {
  test("a case opens once, with its effects, and takes its occasion out of the inbox", async () => {
    const { cases, inbox, audit, outbox } = store();
    await inbox.add([occasion("a")]);
    expect(await cases.get("a")).toBeNull();
    expect(await cases.open(aCase("a"), { audit: [entry()], cards: [card("first")] })).toBe(true);
    expect(await cases.open(aCase("a", { revision: "r2" }), { audit: [entry()], cards: [card("second")] })).toBe(false);
    expect(await cases.get("a")).toEqual(aCase("a"));
    expect(await inbox.due(NOW, 10)).toEqual([]);
    expect(await audit.find({ limit: 10 })).toHaveLength(1);
    expect(keys(await outbox.pending("notifications", NOW, 10))).toEqual(["first"]);
  });

  test("saving replaces the case, for searches too", async () => {
    const { cases, audit } = store();
    await cases.open(aCase("a", { status: "open" }), {});
    const saved = aCase("a", { steps: [step({ writes: { remove: { sentAt: NOW } } })] }, { author: null });
    await cases.save(saved, { audit: [entry({ type: "action" })] });
    expect(await cases.find({ withSteps: true, limit: 10 })).toEqual([saved]);
    expect(await cases.find({ status: "open", limit: 10 })).toEqual([]);
    expect(await cases.find({ author: "Alice", limit: 10 })).toEqual([]);
    expect(await audit.find({ type: "action", limit: 10 })).toHaveLength(1);
  });

  test.each<[Partial<CaseQuery>, string]>([
    [{}, "dcba"],
    [{ limit: 2 }, "dc"],
    [{ subreddit: "GARDENING" }, "dba"],
    [{ itemId: "t1_a" }, "da"],
    [{ author: "bob" }, "b"],
    [{ status: "held" }, "d"],
    [{ status: "open" }, "cb"],
    [{ status: "open", dueBy: NOW + 20 }, "bc"],
    [{ status: "open", dueBy: NOW + 10 }, "b"],
    [{ since: NOW + 2 }, "dc"],
    [{ withSteps: true, subreddit: "gardening" }, "db"],
    [{ withSteps: false }, "dcba"],
  ])("find %j", async (query, expected) => {
    const { cases } = store();
    const steps = [step()];
    await cases.open(aCase("c", { at: NOW + 2, status: "open", dueAt: NOW + 20, steps }, { subreddit: "cats" }), {});
    await cases.open(aCase("a"), {});
    await cases.open(aCase("b", { at: NOW + 1, status: "open", dueAt: NOW + 10, steps }, { author: "Bob" }), {});
    await cases.open(aCase("d", { at: NOW + 3, status: "held", steps }, { id: "t1_a" }), {});
    expect(ids(await cases.find({ limit: 10, ...query })).join("")).toBe(expected);
  });
}
