import fc from "fast-check";
import { expect, test } from "vitest";
import {
  allowance,
  type BotRules,
  mayRead,
  mayWrite,
  parseBotRules,
  type RateLimit,
} from "../../src/bot-rules/index.js";

const NOW = 1_700_000_000;
const limits: RateLimit[] = [
  { amount: 1, period: "minute" },
  { amount: 3, period: "hour" },
];
const limited: BotRules = { bots: { write: { comments: { "rate-limiting": limits } } } };
const ago = (...seconds: number[]) => seconds.map((each) => NOW - each);

test.each([null, {}])("%j allows everything", (rules) => {
  expect([mayRead(rules), mayWrite(rules, "comments", ago(0, 0), NOW)]).toEqual([true, { allowed: true }]);
});

test.each<[BotRules, boolean[]]>([
  [{ bots: { read: { allow: false } } }, [false, true, true]],
  [{ bots: { write: { comments: { allow: false } } } }, [true, false, true]],
  [{ bots: { write: { submissions: { allow: false } } } }, [true, true, false]],
  [{ "allow-bots": false, bots: { read: { allow: true } } }, [false, false, false]],
  [{ "allow-bots-read": false }, [false, true, true]],
  [{ "allow-bots-write": false }, [true, false, false]],
])("%j decides reading, comments and submissions", (rules, expected) => {
  const writes = (["comments", "submissions"] as const).map((kind) => mayWrite(rules, kind, [], NOW).allowed);
  expect([mayRead(rules), ...writes]).toEqual(expected);
});

test("every limit holds at once, over a rolling period", () => {
  expect(mayWrite(limited, "comments", ago(60, 100, 3600), NOW)).toEqual({ allowed: true });
  expect(mayWrite(limited, "comments", ago(59), NOW)).toEqual({
    allowed: false,
    because: "the subreddit's bot-rules limit of 1 comment a minute is used up",
  });
  expect(mayWrite(limited, "comments", ago(60, 100, 3599), NOW)).toEqual({
    allowed: false,
    because: "the subreddit's bot-rules limit of 3 comments an hour is used up",
  });
  expect(mayWrite(limited, "submissions", ago(59), NOW)).toEqual({ allowed: true });
});

test("the allowance is what is left of each limit, and nothing where writing is forbidden", () => {
  const left = (rules: BotRules) => allowance(rules, "comments", ago(5, 10), NOW).map((each) => each.left);
  expect(left(limited)).toEqual([0, 1]);
  expect(left({ ...limited, "allow-bots": false })).toEqual([0, 0]);
});

test("a bot that asks before each write never passes a limit", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(900), { minLength: 1, maxLength: 40, size: "max" }), (gaps) => {
      const writes: number[] = [];
      let now = NOW;
      for (const gap of gaps) {
        now += gap;
        if (mayWrite(limited, "comments", writes, now).allowed) writes.push(now);
      }
      expect(writes).not.toEqual([]);
      writes.forEach((at, index) => {
        expect(at - (writes[index - 1] ?? 0)).toBeGreaterThanOrEqual(60);
        expect(at - (writes[index - 3] ?? 0)).toBeGreaterThanOrEqual(3600);
      });
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 200) },
  );
});

test("an amount of 0 allows none", () => {
  const comments = { allow: true, "rate-limiting": [{ amount: 0, period: "day" }] };
  const { rules = null } = parseBotRules(JSON.stringify({ bots: { write: { comments } } }));
  expect(mayWrite(rules, "comments", [], 0).allowed).toBe(false);
});
