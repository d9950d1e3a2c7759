import { systemClock } from "../bot/system-clock.js";
import { VARIABLES } from "../bot/variables.js";
import { createPatterns } from "../bot/vm-patterns.js";
import type { Verdict } from "../model/verdict.js";
import { BadFile, readRuleFolder, readSource } from "../offline/files.js";
import { judgeInSnapshot, loadForSnapshot } from "../offline/replay.js";
import { outcomeOf } from "../offline/rule-tests.js";
import { readSnapshot } from "../offline/snapshot.js";
import { summaryText, verdictText } from "../offline/verdict-text.js";
import { passes, printProblems } from "./problems.js";
import { progressLine } from "./progress.js";

interface ReplayOptions {
  config?: string;
  rules?: string;
  json?: boolean;
}

/** The wiki page that is judged by when no file is named. */
const CONFIG_PAGE = VARIABLES.MODHELM_WIKI_PAGE.fallback;

/** Gives the exit status. Verdicts go to standard output, and problems to standard error. */
export async function replay(snapshotPath: string, options: ReplayOptions): Promise<number> {
  return (await passes(() => run(snapshotPath, options), console.error)) ? 0 : 1;
}

async function run(snapshotPath: string, options: ReplayOptions): Promise<boolean> {
  const snapshot = await readSnapshot(snapshotPath);
  const page = options.rules ? undefined : snapshot.wiki.get(CONFIG_PAGE);
  const onWiki = page === undefined ? null : { name: `r/${snapshot.subreddit}/wiki/${CONFIG_PAGE}`, text: page };
  const source = options.config ? await readSource(options.config) : onWiki;
  const ruleFiles = options.rules ? await readRuleFolder(options.rules) : [];
  if (!source && ruleFiles.length === 0) {
    if (options.rules) throw new BadFile(options.rules, "this folder holds no .rule files");
    throw new BadFile(snapshotPath, "there is nothing to judge it by. Give --config FILE or --rules DIR");
  }

  const { config, problems } = await loadForSnapshot(snapshot, source, ruleFiles);
  printProblems(problems, console.error);
  if (!config) return false;
  if (!config.options.enabled)
    console.error(`This config has "enabled: false", so the bot itself would judge nothing.\n`);

  const patterns = createPatterns(systemClock);
  const verdicts: Verdict[] = [];
  // On a terminal the verdicts themselves show how far it is.
  const progress = process.stdout.isTTY ? undefined : progressLine();
  for (const item of snapshot.check) {
    progress?.show(`Judging item ${verdicts.length + 1} of ${snapshot.check.length}…`);
    const verdict = await judgeInSnapshot(snapshot, item, config, patterns);
    verdicts.push(verdict);
    if (options.json) console.log(JSON.stringify({ id: item.id, ...outcomeOf(verdict), verdict }));
    else console.log(`${verdictText(item, verdict)}\n`);
  }
  progress?.clear();
  if (!options.json) console.log(summaryText(verdicts));
  return true;
}
