import { expect, test } from "vitest";
import type { Store } from "../../../src/model/store.js";
import { comment, ids, NOW } from "../records.js";

export function sightingsTests(store: () => Store) {
  test("an item is replaced by a later reading, and not by an earlier one", async () => {
    const { sightings } = store();
    expect(await sightings.get("t1_a")).toBeNull();
    await sightings.record([comment("t1_a")], NOW);
    const item = comment("t1_a", { body: "edited" });
    await sightings.record([item], NOW + 2.5);
    await sightings.record([comment("t1_a", { body: "stale" })], NOW + 1);
    expect(await sightings.get("t1_a")).toEqual({
      id: "t1_a",
      kind: "comment",
      subreddit: "Gardening",
      author: "Alice",
      createdAt: NOW,
      readAt: NOW + 2.5,
      deleted: false,
      item,
    });
  });

  test("a deleted item keeps its author and loses its text", async () => {
    const { sightings } = store();
    await sightings.record([comment("t1_a")], NOW);
    await sightings.record([comment("t1_a", { standing: "deleted", author: null })], NOW);
    expect(await sightings.byAuthor("alice", 0)).toMatchObject([{ author: "Alice", deleted: true, item: null }]);
    expect(await sightings.recent("Gardening", 10)).toEqual([]);
  });

  test("an author's items come newest first, until the author is forgotten", async () => {
    const { sightings } = store();
    const byAlice = [1, 3, 2].map((n) => comment(`t1_${n}`, { createdAt: NOW + n }));
    await sightings.record([...byAlice, comment("t1_b", { author: "Bob" })], NOW + 5);
    expect(ids(await sightings.byAuthor("ALICE", NOW + 2))).toEqual(["t1_3", "t1_2"]);
    await sightings.forgetAuthor("alice");
    expect(await sightings.byAuthor("Alice", 0)).toEqual([]);
    expect(ids(await sightings.recent("Gardening", 10))).toEqual(["t1_b"]);
  });

  test("pages of recent items miss none that were made in the same second", async () => {
    const { sightings } = store();
    const items = ["t1_b", "t1_c", "t1_a"].map((id) => comment(id));
    await sightings.record(
      [...items, comment("t1_z", { createdAt: NOW - 1 }), comment("t1_x", { subreddit: "cats" })],
      NOW,
    );
    const first = await sightings.recent("gardening", 2);
    expect(ids(first)).toEqual(["t1_c", "t1_b"]);
    expect(ids(await sightings.recent("gardening", 5, first[1]))).toEqual(["t1_a", "t1_z"]);
  });
}
