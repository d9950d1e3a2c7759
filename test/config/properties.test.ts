import { Ajv } from "ajv";
import fc from "fast-check";
import JSON5 from "json5";
import { expect, test } from "vitest";
import YAML from "yaml";
import { describeChange } from "../../src/config/describe.js";
import { formatProblem } from "../../src/config/problems.js";
import { configSchema } from "../../src/config/schema.js";
import { check, load, loaded, word } from "./support.js";

const RUNS = { seed: 7, numRuns: 300 };

const rich = {
  polling: ["newSub", { pollOn: "modqueue", delayUntil: 5 }],
  limits: { ban: 1 },
  modmail: { answers: [{ name: "appeal", examples: ["Why"], reply: "Because" }] },
  runs: [
    {
      name: "Main",
      filterCriteriaDefaults: { itemIs: [{ removed: false }] },
      checks: [
        check("A", {
          authorIs: { exclude: [{ name: "Old", criteria: { age: "> 30 days" } }] },
          rules: [
            word("x", { name: "X" }),
            { condition: "OR", rules: ["X", { kind: "repeatActivity", window: { count: 5 } }] },
          ],
          actions: [
            { kind: "comment", name: "Say", content: "Hi {{item.author}}" },
            { kind: "ban", duration: 3 },
          ],
          postFail: "goto:.B",
        }),
        check("B", {
          authorIs: ["Old"],
          actions: ["Say", { kind: "dispatch", target: "self", delay: "5 minutes", goto: "Main" }],
        }),
      ],
    },
  ],
};

async function expectAnAnswer(config: unknown) {
  const result = await load(config);
  expect(result.config === null).toBe(result.problems.some(({ severity }) => severity === "error"));
  for (const problem of result.problems) {
    expect(Math.min(problem.line, problem.column)).toBeGreaterThanOrEqual(1);
    expect(formatProblem(problem)).not.toMatch(/must NOT|must match|instancePath|\[object /);
  }
  return result;
}

function pathsIn(value: unknown): string[][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => [[key], ...pathsIn(part).map((rest) => [key, ...rest])]);
}

function replaced(value: unknown, [key, ...rest]: string[], by: unknown): unknown {
  if (key === undefined) return by;
  const copy = structuredClone(value) as Record<string, unknown>;
  copy[key] = replaced(copy[key], rest, by);
  return copy;
}

test("any text gives a config or an error, and never throws", async () => {
  const pieces = fc.constantFrom(
    ..."{}[]:,-&*!|>'\"#\t\n “".split(""),
    "checks",
    "runs",
    "a",
    "<<",
    "//",
    "__proto__",
    "\n  ",
  );
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: pieces, maxLength: 30 }));
  await fc.assert(
    fc.asyncProperty(text, async (each) => {
      await expectAnAnswer(each);
    }),
    RUNS,
  );
});

test("a config that is damaged anywhere gives a config or an error, and never throws", async () => {
  const texts = fc.constantFrom(YAML.stringify(rich), JSON5.stringify(rich, null, 1));
  await fc.assert(
    fc.asyncProperty(texts, fc.nat(1200), fc.nat(5), fc.string({ maxLength: 3 }), async (text, at, cut, put) => {
      await expectAnAnswer(text.slice(0, at) + put + text.slice(at + cut));
    }),
    RUNS,
  );
});

test("whatever stands in place of a value, the published schema accepts what loads without a word", async () => {
  const fitsSchema = new Ajv({ strict: false }).compile(configSchema);
  expect(fitsSchema(rich)).toBe(true);
  expect(fitsSchema({ checks: [check("A", { actions: [{ kind: "remove", spma: true }] })] })).toBe(false);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...pathsIn(rich)), fc.jsonValue({ maxDepth: 2 }), async (path, value) => {
      const config = replaced(rich, path, value);
      const { problems } = await expectAnAnswer(config);
      if (problems.length === 0) expect(fitsSchema(config)).toBe(true);
    }),
    RUNS,
  );
});

test("however a config is saved, it loads the same", async () => {
  const formats = [YAML.stringify, JSON.stringify, (value: unknown) => `// Rules\n${JSON5.stringify(value, null, 2)}`];
  const wrappers = [
    (text: string) => text,
    (text: string) => `Our rules\n\n\`\`\`yaml\n${text}\n\`\`\`\n`,
    (text: string) => text.replace(/^/gm, "    "),
    (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  ];
  const prose = fc.string({ unit: fc.constantFrom(..."ab é:#-'\"\\/\n*".split("")), minLength: 1 });
  await fc.assert(
    fc.asyncProperty(prose, fc.constantFrom(...formats), fc.constantFrom(...wrappers), async (text, format, wrap) => {
      const config = { ...rich, footer: `By ${text}.` };
      expect(describeChange(await loaded(config), await loaded(wrap(format(config))))).toEqual([]);
    }),
    { ...RUNS, numRuns: 60 },
  );
});
