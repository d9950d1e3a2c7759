import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { replay } from "../src/cli/replay.js";
import { testRules } from "../src/cli/test-rules.js";
import { validate } from "../src/cli/validate.js";

async function run(command: () => Promise<number>) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const status = await command();
  const output = log.mock.calls.join("\n");
  log.mockRestore();
  return { status, output };
}

function copyOfStarter() {
  const dir = mkdtempSync(join(tmpdir(), "modhelm-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  cpSync("examples/starter", dir, { recursive: true });
  const edit = (name: string, from: string | RegExp, to: string) =>
    writeFileSync(join(dir, name), readFileSync(join(dir, name), "utf8").replace(from, to));
  return { dir, edit, tested: () => run(() => testRules(dir)) };
}

test("every example gives its expected verdicts", { timeout: 60_000 }, async () => {
  const { status, output } = await run(() => testRules("examples"));
  expect(status, output).toBe(0);
  for (const name of ["starter", "minecraft", "ladder", "rule-files"]) expect(output).toContain(join(name, "snapshot"));
});

const sources = readdirSync("examples", { recursive: true, encoding: "utf8" }).filter((path) =>
  /(\.ya?ml|[/\\]rules)$/.test(path),
);

test.each(sources)("%s validates without a warning", async (path) => {
  const { status, output } = await run(() => validate([join("examples", path)]));
  expect(output).not.toContain("warning");
  expect(status, output).toBe(0);
});

test("a change that alters a verdict fails, with the item, the reasons and both verdicts", async () => {
  const { edit, tested } = copyOfStarter();
  expect((await tested()).status).toBe(0);

  edit("config.yaml", ">= 4", ">= 5");
  const { status, output } = await tested();
  expect(status).toBe(1);
  expect(output).toContain('t3_tour  post by u/busy_birch: "My garden tour"');
  expect(output).toContain("repeats: not triggered");
  expect(output).toContain('Expected: checks ["Link posted everywhere"], actions ["remove","comment"]');
  expect(output).toContain("Got:      checks [], actions []");
  expect(output).toContain("1 snapshot: 0 passed, 1 failed.");
});

test.each([
  ["expected.json", "t3_ask", "t3_gone", `t3_gone has an expected verdict, but is not in the snapshot's "check".`],
  ["expected.json", /.*t3_ask.*/, "", "expected.json has no entry for it"],
  ["expected.json", "t3_hello", "t3_ask", "t3_ask has two entries"],
  ["expected.json", '"checks"', '"cheks"', "Entry 1 must be like"],
  ["expected.json", '"t3_shop",', '"t3_shop"', "expected.json:3:"],
  ["config.yaml", "itemIs", "itmIs", 'Did you mean "itemIs"?'],
])("%s with %s changed to %j fails, and says why", async (name, from, to, cause) => {
  const { edit, tested } = copyOfStarter();
  edit(name, from, to);
  expect(await tested()).toEqual({ status: 1, output: expect.stringContaining(cause) });
});

test.each([
  [["expected.json"], "expected.json: error: There is no such file"],
  [["snapshot.json"], "snapshot.json: error: There is no such file"],
  [["config.yaml"], "There is nothing to judge it by"],
  [["snapshot.json", "expected.json"], "There is no snapshot.json in this folder or below it"],
])("a folder without %j fails, and says why", async (names, cause) => {
  const { dir, tested } = copyOfStarter();
  for (const name of names) rmSync(join(dir, name));
  expect(await tested()).toEqual({ status: 1, output: expect.stringContaining(cause) });
});

test("what replay prints serves as the verdicts of a named snapshot, below its config", async () => {
  const { dir, tested } = copyOfStarter();
  const snapshot = join(dir, "cases", "spam.snapshot.json");
  mkdirSync(join(dir, "cases"));
  renameSync(join(dir, "snapshot.json"), snapshot);
  rmSync(join(dir, "expected.json"));
  const { output } = await run(() => replay(snapshot, { config: join(dir, "config.yaml"), json: true }));
  // As PowerShell saves what is redirected.
  writeFileSync(join(dir, "cases", "spam.expected.json"), `\uFEFF${output.replaceAll("\n", "\r\n")}\r\n`, "utf16le");

  expect(await tested()).toEqual({ status: 0, output: expect.stringContaining("spam.snapshot.json (6 items)") });
});
