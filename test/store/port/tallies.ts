import { expect, test } from "vitest";
import type { Store } from "../../../src/model/store.js";
import { ids, NOW } from "../records.js";

export function talliesTests(store: () => Store) {
  test("an id counts once under its key, from its first moment until it is removed", async () => {
    const { tallies } = store();
    await tallies.add("remove:Gardening", "a", NOW);
    await tallies.add("remove:Gardening", "a", NOW + 9);
    await tallies.add("remove:gardening", "b", NOW + 1);
    await tallies.add("ban:gardening", "b", NOW + 1);
    expect(await tallies.since("remove:gardening", NOW + 1)).toEqual([{ id: "b", at: NOW + 1 }]);
    await tallies.remove("remove:gardening", "b");
    expect(ids(await tallies.since("remove:gardening", 0))).toEqual(["a"]);
    expect(ids(await tallies.since("ban:gardening", 0))).toEqual(["b"]);
  });
}
