import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
/** Nothing listens there, so a command that is given no local server reaches none. */
const NOWHERE = "http://127.0.0.1:9";

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "modhelm-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs `modhelm` as a process of its own, with only these settings. */
export function launch(args: string[], cwd: string, env: Record<string, string | undefined> = {}) {
  const addresses = { REDDIT_API_URL: NOWHERE, REDDIT_TOKEN_URL: NOWHERE, DISCORD_API_URL: NOWHERE };
  const child = spawn(process.execPath, ["--import", TSX, resolve("src/cli.ts"), ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...addresses, ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  let heard = () => {};
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
      heard();
    });
  }
  const ended = once(child, "close").then(([status]) => ({ status, output }));
  return {
    child,
    ended,
    type: (...lines: string[]) => child.stdin.write(lines.map((line) => `${line}\n`).join("")),
    /** Waits until it has printed that. */
    prints: (pattern: RegExp) =>
      new Promise<RegExpExecArray>((found, failed) => {
        heard = () => {
          const match = pattern.exec(output);
          if (match) found(match);
        };
        heard();
        void ended.then(() => failed(new Error(`It ended without ${pattern}:\n${output}`)));
      }),
  };
}
