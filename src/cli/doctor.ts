import { ENV_FILE, readEnvironment, readSettings, type Settings } from "../bot/settings.js";
import { counted } from "../model/text.js";
import { examine } from "../setup/doctor.js";
import { findingText } from "../setup/finding.js";
import { progressLine } from "./progress.js";

/** Gives the exit status: 1 if something keeps the bot from its work. */
export function doctor({ discord }: { discord: boolean }): Promise<number> {
  return printFindings(readSettings(readEnvironment(), { withDiscord: discord }));
}

export async function printFindings(settings: Settings): Promise<number> {
  const progress = progressLine();
  const counts = { ok: 0, warning: 0, problem: 0 };
  for await (const finding of examine(settings, ENV_FILE)) {
    progress.clear();
    console.log(findingText(finding));
    counts[finding.level]++;
    progress.show("Checking…");
  }
  progress.clear();
  const [flag, goLive] = settings.discord ? ["", "/dryrun"] : [" --no-discord", "MODHELM_DRY_RUN=false"];
  const mode = settings.dryRun ? ` A new install starts in dry run; ${goLive} takes it live.` : "";
  const verdict =
    counts.problem > 0 ? `After the fixes, run modhelm doctor${flag} again.` : `Ready for modhelm run${flag}.${mode}`;
  console.log(`\n${counted(counts.problem, "problem")}, ${counted(counts.warning, "warning")}. ${verdict}`);
  return counts.problem > 0 ? 1 : 0;
}
