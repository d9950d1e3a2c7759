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
  const mode = settings.dryRun ? " A new install starts in dry run; /dryrun takes it live." : "";
  const verdict = counts.problem > 0 ? "Mend them, and run modhelm doctor again." : `Ready for modhelm run.${mode}`;
  console.log(`\n${counted(counts.problem, "problem")}, ${counted(counts.warning, "warning")}. ${verdict}`);
  return counts.problem > 0 ? 1 : 0;
}
