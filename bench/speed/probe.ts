// Loaded into the measured process, where it answers the message "usage".
import { existsSync, readFileSync } from "node:fs";

export interface Usage {
  /** User and system time of all threads. */
  cpuMs: number;
  peakMb: number;
}

const STATUS = "/proc/self/status";

/** On Linux, `maxRSS` starts at the size of the parent, which holds the sandbox. */
function peakKb(): number {
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1]);
}

process.on("message", (message) => {
  if (message !== "usage") return;
  const { user, system } = process.cpuUsage();
  process.send?.({ cpuMs: (user + system) / 1000, peakMb: peakKb() / 1024 } satisfies Usage);
});
process.on("disconnect", () => process.exit());
