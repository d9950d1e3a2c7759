import { systemClock } from "../bot/system-clock.js";
import { createPatterns } from "../bot/vm-patterns.js";
import { counted } from "../model/text.js";
import { BadFile, readRuleFolder, readSource } from "../offline/files.js";
import { judgeInSnapshot, loadForSnapshot } from "../offline/replay.js";
import { type Expected, findRuleTests, outcomeOf, type RuleTest, readExpected } from "../offline/rule-tests.js";
import { readSnapshot } from "../offline/snapshot.js";
import { verdictText } from "../offline/verdict-text.js";
import { passes, printProblems } from "./problems.js";
import { progressLine } from "./progress.js";

/** Gives the exit status. A folder with no tests fails, so that a wrong path cannot pass for success. */
export async function testRules(dir: string): Promise<number> {
  const results: boolean[] = [];
  const found = await passes(async () => {
    const tests = await findRuleTests(dir);
    if (tests.length === 0) throw new BadFile(dir, "there is no snapshot.json in this folder or below it");
    for (const test of tests) results.push(await passes(() => runTest(test), console.log));
    return true;
  }, console.log);
  if (!found) return 1;

  const failed = results.filter((passed) => !passed).length;
  console.log(`${counted(results.length, "snapshot")}: ${results.length - failed} passed, ${failed} failed.`);
  return failed > 0 ? 1 : 0;
}

async function runTest(test: RuleTest): Promise<boolean> {
  const snapshot = await readSnapshot(test.snapshot);
  const expected = await readExpected(test.expected);
  const source = test.config ? await readSource(test.config) : null;
  const ruleFiles = test.rules ? await readRuleFolder(test.rules) : [];
  if (!source && ruleFiles.length === 0) {
    throw new BadFile(test.snapshot, "there is nothing to judge it by. Put a config.yaml or a rules folder beside it");
  }

  const { config, problems } = await loadForSnapshot(snapshot, source, ruleFiles);
  printProblems(problems, console.log);
  if (!config) throw new BadFile(test.snapshot, "it was not judged, because of the errors above");

  const judged = new Set(snapshot.check.map(({ id }) => id));
  const faults = [...expected.keys()]
    .filter((id) => !judged.has(id))
    .map((id) => `${id} has an expected verdict, but is not in the snapshot's "check".`);
  const patterns = createPatterns(systemClock);
  const progress = progressLine();
  for (const [at, item] of snapshot.check.entries()) {
    progress.show(`Judging item ${at + 1} of ${snapshot.check.length} in ${test.snapshot}…`);
    const verdict = await judgeInSnapshot(snapshot, item, config, patterns);
    const got = summary(outcomeOf(verdict));
    const entry = expected.get(item.id);
    const wanted = entry ? summary(entry) : `nothing, as ${test.expected} has no entry for it`;
    if (got !== wanted) faults.push(`${verdictText(item, verdict)}\n  Expected: ${wanted}\n  Got:      ${got}`);
  }
  progress.clear();

  console.log(`${faults.length > 0 ? "FAIL" : "ok  "} ${test.snapshot} (${counted(judged.size, "item")})`);
  for (const fault of faults) console.log(`${fault.replace(/^/gm, "     ")}\n`);
  return faults.length === 0;
}

function summary({ checks, actions }: Expected): string {
  return `checks ${JSON.stringify(checks)}, actions ${JSON.stringify(actions)}`;
}
