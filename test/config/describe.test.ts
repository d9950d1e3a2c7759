import { expect, test } from "vitest";
import { describeChange } from "../../src/config/describe.js";
import { check, loaded, word } from "./support.js";

const change = async (before: object, after: object) => describeChange(await loaded(before), await loaded(after));

test("a first config lists its checks and what keeps it from acting", async () => {
  expect(describeChange(null, await loaded({ dryRun: true, checks: [check("A"), check("B")] }))).toEqual([
    "2 checks: A, B",
    "Kept dry by dryRun keys: the whole config",
  ]);
});

test("each difference gets a line", async () => {
  const before = { checks: ["A", "B", "C", "D"].map((name) => check(name)) };
  const checks = [check("B", { enable: false }), check("A", { rules: [word("moat")] }), check("C"), check("E")];
  expect(await change(before, { checks, limits: false })).toEqual([
    "Added: E",
    "Changed: A",
    "Switched off: B",
    "Removed: D",
    "The checks are in a new order",
    "No hourly limits",
  ]);
});

test("a change to a named rule, criteria or wiki template changes each check that uses it", async () => {
  const withRule = (text: string) => ({
    checks: [check("A", { rules: [word(text, { name: "R" })] }), check("B", { rules: ["R"] }), check("C")],
  });
  expect(await change(withRule("x"), withRule("y"))).toEqual(["Changed: A, B"]);

  const withCriteria = (locked: boolean) => ({
    checks: [check("A", { itemIs: [{ name: "N", criteria: { locked } }] }), check("B", { itemIs: ["N"] })],
  });
  expect(await change(withCriteria(true), withCriteria(false))).toEqual(["Changed: A, B"]);

  const config = { checks: [check("A", { actions: [{ kind: "comment", content: "wiki:text" }] })] };
  const withPage = (text: string) => loaded(config, { wiki: { "castles/text": text } });
  expect(describeChange(await withPage("Hi"), await withPage("Bye"))).toEqual(["Changed: A"]);
});

test("the order of keys changes nothing", async () => {
  const rule = { criteria: [{ regex: "/castle/i" }], kind: "regex" };
  expect(await change({ checks: [check("A")] }, { checks: [check("A", { rules: [rule] })] })).toEqual([]);
});

test("a new description changes nothing", async () => {
  expect(await change({ checks: [check("A")] }, { checks: [check("A", { description: "Why" })] })).toEqual([]);
});
