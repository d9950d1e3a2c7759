// npm run bench [WORD...]: compiles the bot and the benchmark into a temporary folder, and runs them there,
// since a TypeScript loader in the measured process would count toward its memory and start-up time.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "modhelm-bench-"));
const node = (...command: string[]): number => spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1;

// Ctrl-C reaches the child too, and this process has yet to tidy up.
process.on("SIGINT", () => {});
try {
  for (const name of ["node_modules", "package.json", "examples"]) symlinkSync(join(root, name), join(folder, name));
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  process.exitCode =
    node(compiler, "--project", join(root, "bench/speed"), "--outDir", folder) ||
    node(join(folder, "bench/speed/table.js"), ...process.argv.slice(2));
} finally {
  rmSync(folder, { recursive: true });
}
