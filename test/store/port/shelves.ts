import fc from "fast-check";
import { expect, test } from "vitest";
import { CACHE_NAMES, CONTROL_NAMES, type Shelf } from "../../../src/model/shelves.js";
import type { Store } from "../../../src/model/store.js";
import { NOW } from "../records.js";

export function shelvesTests(store: () => Store) {
  test("each shelf keeps its own values, under keys in any case", async () => {
    const names = [...CACHE_NAMES, ...CONTROL_NAMES];
    const shelves: Shelf<unknown>[] = names.map((name) => store()[name]);
    const values = () => Promise.all(shelves.map((shelf) => shelf.get("KEY")));
    for (const [index, shelf] of shelves.entries()) await shelf.put("Key", names[index]);
    expect(await values()).toEqual(names);
    for (const shelf of shelves) await shelf.delete("kEy");
    expect(await values()).toEqual(names.map(() => null));
  });

  test("a control shelf lists its latest values, false among them", async () => {
    const { modes } = store();
    await modes.put("Gardening", true);
    await modes.put("GARDENING", false);
    await modes.put("Cats", true);
    expect(await modes.get("gardening")).toBe(false);
    expect(Object.fromEntries(await modes.entries())).toEqual({ gardening: false, cats: true });
  });

  test("any text comes back as it was put, short or long", async () => {
    const { answers } = store();
    const text = fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) });
    await fc.assert(
      fc.asyncProperty(text, fc.nat(500), async (piece, times) => {
        const answer = { value: piece.repeat(times), at: NOW };
        await answers.put("question", answer);
        expect(await answers.get("question")).toEqual(answer);
      }),
      { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 50) },
    );
  });
}
