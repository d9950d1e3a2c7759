import { expect, test } from "vitest";
import { parseSnapshot } from "../../src/offline/snapshot.js";

test("an account's time in milliseconds is refused, since it would make the account look new", () => {
  const accounts = [{ name: "rye", created_utc: 1_600_000_000_000 }];
  expect(() => parseSnapshot({ now: 1_750_000_000, subreddit: "baking", things: [], check: [], accounts })).toThrow(
    '"created_utc" of u/rye must be in epoch seconds',
  );
});
