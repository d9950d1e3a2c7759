import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { botRulesSchema, parseBotRules } from "../../src/bot-rules/index.js";

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const rules = { bots: { write: { comments: { allow: true, "rate-limiting": [{ amount: 2, period: "hour" }] } } } };
const json = JSON.stringify(rules, null, 2);

test.each([
  ["plain JSON", json],
  ["a mark and CRLF", `\uFEFF${json.replaceAll("\n", "\r\n")}`],
  ["a fence amid prose", `Rules for bots:\n\n\`\`\`json\n${json}\n\`\`\`\nThanks.`],
  ["an indent", json.replace(/^/gm, "    ")],
  ["an indent amid prose", `Rules for bots:\n\n${json.replace(/^/gm, "    ")}\n\nThanks.`],
])("reads %s", (_, text) => {
  expect(parseBotRules(text)).toEqual({ rules, problems: [] });
});

test("a blank page sets no limits, and a key of another bot's is let through", () => {
  expect(parseBotRules(" \n")).toEqual({ rules: {}, problems: [] });
  expect(parseBotRules('{"greeting": "hello"}').problems).toEqual([]);
});

test.each([
  ['{"bots": {},}', 12, "JSON allows no comma before }. Remove it."],
  ["{“bots”: {}}", 2, 'This is a curly quote. JSON needs straight double quotes (").'],
  ['{"bots": {} // none', 13, "JSON allows no comments."],
  ['{"bots": {}', 12, "The document ends where a comma or } should follow."],
  ['{"bots": {"raed": {}}}', 11, 'Unknown key "raed". Did you mean "read"?'],
  ['{"bots": {"comments": {}}}', 11, '"comments" has no effect here. It belongs in bots.write.'],
  ['{"bots": {}, "bots": {}}', 14, '"bots" is given twice. Keep one.'],
  ['{"allow-bots": "false"}', 16, '"allow-bots" must be true or false, without quotes.'],
  ["[".repeat(30), 22, "This is nested more than 20 deep."],
  [" ".repeat(20_001), 1, "The document has 20001 characters, and the limit is 20000."],
])("refuses document %#, and points at the cause", (text, column, message) => {
  expect(parseBotRules(text)).toEqual({ problems: [{ line: 1, column, message }] });
});

test("every fault is told in one pass, on the line where the moderator sees it", () => {
  const { problems } = parseBotRules(`Rules:\n\`\`\`\n${json.replace("2", "-1").replace("hour", "week")}\n\`\`\``);
  expect(problems.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    '10: "amount" must be a whole number of at least 0.',
    '11: "period" must be one of "minute", "hour", "day", "month", "year".',
  ]);
});

test("a damaged document is either refused, or is JSON that fits the published schema", () => {
  const fits = new Ajv().compile(botRulesSchema);
  const patch = fc.constantFrom("", ",", '"', "{", "}", "[", "]", ":", "0", "-", ".5", "null", "x", "\\", "\n");
  fc.assert(
    fc.property(fc.nat(json.length), fc.nat(6), patch, (at, length, text) => {
      const damaged = json.slice(0, at) + text + json.slice(at + length);
      const parsed = parseBotRules(damaged);
      expect(parsed.rules === undefined).toBe(parsed.problems.length > 0);
      if (parsed.rules) expect([parsed.rules, fits(parsed.rules)]).toEqual([JSON.parse(damaged), true]);
    }),
    runs,
  );
});
