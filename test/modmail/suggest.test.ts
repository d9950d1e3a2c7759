import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

function suggest(input: string | Buffer, ...options: string[]) {
  return spawnSync(process.execPath, ["--import", "tsx", "src/cli.ts", "suggest", ...options], {
    input,
    encoding: "utf8",
  });
}

const starter = ["--config", "examples/modmail/config.yaml"];

test("suggest prints a line for each line, also for a bad one and from a UTF-16 pipe", () => {
  const lines = '\uFEFF{"text":"Why was I banned?"}\r\nnull\r\n{"text":"Lovely weather"}\r\n';
  const { stdout, stderr, status } = suggest(Buffer.from(lines, "utf16le"), ...starter, "--json");
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { ranked: ["ban appeal", expect.any(String), expect.any(String)], suggested: "ban appeal", auto: true },
    { suggested: null, error: expect.any(String) },
    { suggested: null, auto: false },
  ]);
  expect(stderr).toContain("Line 2: Each line must be a JSON object");
  expect(status).toBe(0);
}, 30_000);

test("without --json it takes plain lines", () => {
  expect(suggest("Why was I banned?\n", ...starter).stdout).toContain("ban appeal, sure enough to send unattended");
}, 30_000);

test("a config without answers is an error", () => {
  const { status, stderr } = suggest("", "--config", "examples/ladder/config.yaml");
  expect([status, stderr]).toEqual([1, expect.stringContaining("has no modmail.answers")]);
}, 30_000);
