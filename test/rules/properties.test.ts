import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../src/model/clock.js";
import { toSeconds } from "../../src/model/duration.js";
import { holds, isCertain, parseAge, parseComparison } from "../../src/rules/comparison.js";
import { ago, comment, post, times, tried } from "./rig.js";

const operator = fc.constantFrom("<", "<=", ">", ">=");
const comparison = fc.tuple(operator, fc.constantFrom("", "  "), fc.nat(100), fc.constantFrom("", "%", " %"));

test("a comparison agrees with whole-number arithmetic", () => {
  fc.assert(
    fc.property(comparison, fc.nat(300), fc.nat(300), (parts, count, total) => {
      const [sign, , value, percent] = parts;
      const difference = percent ? count * 100 - value * total : count - value;
      const expected = difference === 0 ? sign.endsWith("=") : difference > 0 === sign.startsWith(">");
      expect(holds(parseComparison(parts.join("")), count, total)).toBe(expected && !(percent && total === 0));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("no further items overturn a certain result", () => {
  fc.assert(
    fc.property(
      comparison,
      fc.nat(60),
      fc.nat(60),
      fc.array(fc.boolean()),
      fc.nat(5),
      (parts, count, rest, more, spare) => {
        const parsed = parseComparison(parts.join(""));
        const total = count + rest;
        fc.pre(isCertain(parsed, { count, total }, more.length + spare));
        expect(holds(parsed, count + more.filter(Boolean).length, total + more.length)).toBe(
          holds(parsed, count, total),
        );
      },
    ),
    { seed: 2, numRuns: 3000 },
  );
});

test("a length of time is the same in words, in parts and in ISO 8601", () => {
  fc.assert(
    fc.property(fc.nat(999), fc.nat(99), fc.nat(99), (days, hours, minutes) => {
      const seconds = days * DAY + hours * HOUR + minutes * MINUTE;
      expect(toSeconds({ days, hours, minutes })).toBe(seconds);
      expect(toSeconds(`P${days}DT${hours}H${minutes}M`)).toBe(seconds);
      expect(parseAge(`>=${seconds / MINUTE} minutes`).value).toBe(seconds);
    }),
    { seed: 3 },
  );
});

const windows = fc.record({
  length: fc.integer({ min: 1, max: 450 }),
  count: fc.option(fc.integer({ min: 1, max: 350 }), { nil: undefined }),
  hours: fc.integer({ min: 1, max: 400 }),
  satisfyOn: fc.constantFrom("any", "all"),
  fetch: fc.constantFrom("all", "comments"),
  filter: fc.constantFrom("none", "pre", "post"),
  threshold: comparison.map((parts) => parts.join("")),
});

test("a window holds what its definition says, and stopping early changes no verdict", async () => {
  await fc.assert(
    fc.asyncProperty(windows, async ({ length, count, hours, satisfyOn, fetch, filter, threshold }) => {
      const place = (index: number) => ({ ...ago(index * HOUR), subreddit: index % 3 ? "away" : "baking" });
      const things = times(length, (index) => (index % 4 ? comment("Hm", place(index)) : post(place(index))));
      const subreddits = { include: ["baking"] };
      const filterOn = { none: undefined, pre: { pre: { subreddits, max: 200 } }, post: { post: { subreddits } } }[
        filter
      ];

      const isHome = (index: number) => index % 3 === 0;
      const listing = [...things.keys()].filter((index) => fetch === "all" || index % 4);
      const pool = filter === "pre" ? listing.slice(0, 200).filter(isHome) : listing;
      const lengths = [pool.filter((index) => index < hours).length, ...(count ? [count] : [])];
      const taken = pool.slice(0, satisfyOn === "all" ? Math.max(...lengths) : Math.min(...lengths));
      const kept = filter === "post" ? taken.filter(isHome) : taken;
      const expected = holds(parseComparison(threshold), kept.filter((index) => index % 4).length, taken.length);

      const window = { count, duration: `${hours} hours`, satisfyOn, fetch, filterOn };
      const rules = [{ kind: "history", criteria: [{ window, comment: threshold, minActivityCount: 0 }] }];
      const quoting = await tried(
        { rules, actions: [{ kind: "report", content: "{{rules.history.activityTotal}}" }] },
        { things },
      );
      expect(quoting.actions.map(({ options }) => options.content)).toEqual(expected ? [String(taken.length)] : []);
      expect((await tried({ rules }, { things })).outcome).toBe(expected ? "triggered" : "clear");
    }),
    { seed: 4, numRuns: 60 },
  );
});
