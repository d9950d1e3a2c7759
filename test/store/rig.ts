import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openStore } from "../../src/store/index.js";
import { VirtualClock } from "../support/virtual-clock.js";
import { NOW } from "./records.js";

export function scratchFile(name = "modhelm.db") {
  const folder = mkdtempSync(join(tmpdir(), "modhelm-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

export function openTestStore(path = scratchFile(), readOnly = false) {
  const clock = new VirtualClock(NOW);
  const store = openStore(path, { clock, readOnly });
  onTestFinished(() => store.close());
  return { store, clock, path };
}
