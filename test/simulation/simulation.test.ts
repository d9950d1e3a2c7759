import { expect, test } from "vitest";
import { simulate } from "./simulate.js";

const SEEDS = Array.from({ length: 24 }, (_, index) => index + 1);

test.each(SEEDS)("every guarantee holds under seed %d", async (seed) => {
  const { breaches, counts } = await simulate(seed);
  expect(breaches, `See it happen with: npm run simulate -- --seed ${seed}`).toEqual([]);
  expect(counts.writes).toBeGreaterThan(0);
});

test("a seed gives the same run each time", async () => {
  expect(await simulate(3)).toEqual(await simulate(3));
});
