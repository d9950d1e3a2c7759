import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { generatedFiles } from "../scripts/generated-files.js";
import { templateVariables } from "../src/config/template-variables.js";
import { snapshotEvidence } from "../src/offline/evidence.js";
import { readSnapshot } from "../src/offline/snapshot.js";
import type { Scene } from "../src/rules/compiled.js";
import { Trusted, viewOf } from "../src/rules/template-view.js";

const files = generatedFiles();
const read = (path: string) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
const checkerOf = (path: string) =>
  new Ajv({ strict: false, inlineRefs: false, code: { optimize: false } }).compile(JSON.parse(files[path] ?? ""));

test.each(Object.keys(files))("%s is up to date", (path) => {
  expect(read(path) === files[path], `${path} is stale. Run "npm run generate" and commit the result.`).toBe(true);
});

test("the config schema is small enough for an editor, takes each example and refuses a misspelt key", {
  timeout: 30_000,
}, () => {
  expect(files["schema/config.schema.json"]?.length).toBeLessThan(250_000);
  const fits = checkerOf("schema/config.schema.json");
  for (const path of readdirSync("examples", { recursive: true, encoding: "utf8" })) {
    if (path.endsWith("config.yaml")) expect(fits(parse(read(join("examples", path)))), path).toBe(true);
  }
  expect(fits(parse(read("examples/starter/config.yaml").replace("is_self", "is_slef")))).toBe(false);
});

test("the bot-rules schema takes a rate limit and refuses an unknown period", () => {
  const fits = checkerOf("schema/bot-rules.schema.json");
  const limitedBy = (period: string) => ({
    bots: { write: { comments: { "rate-limiting": [{ amount: 2, period }] } } },
  });
  expect([fits(limitedBy("hour")), fits(limitedBy("week"))]).toEqual([true, false]);
});

test("the reference lists exactly the variables that a template is given", async () => {
  const snapshot = await readSnapshot("examples/starter/snapshot.json");
  const item = snapshot.check[0]!;
  const scene = {
    item,
    now: snapshot.now,
    evidence: snapshotEvidence(snapshot, item),
    check: "Check",
    rules: [{ name: "x", kind: "regex", outcome: "triggered", because: "" }],
    planned: [{ name: "x", kind: "lock", check: "Check", dryRun: false, options: {} }],
  } as Scene;

  const pathsOf = (value: unknown, path: string): string[] => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return [path];
    const isText = value instanceof Trusted;
    const inner = Object.entries(value).filter(([key]) => !isText || !(key in new Trusted("")));
    return [...(isText ? [path] : []), ...inner.flatMap(([key, part]) => pathsOf(part, `${path}.${key}`))];
  };
  const given = pathsOf(await viewOf(scene, new Set(["author", "verified", "notes"])), "");
  expect(given.map((path) => path.slice(1).replace(".x.", ".NAME.")).sort()).toEqual(
    Object.keys(templateVariables).sort(),
  );
});
