import { Unavailable } from "../model/errors.js";
import type { Item } from "../model/item.js";
import { type Patterns, PatternTimeout } from "../model/patterns.js";
import { cut } from "../model/text.js";
import type { RuleResult, Verdict } from "../model/verdict.js";
import { askedOnce } from "./asked-once.js";
import type { Check, Config, Evaluated, Flow, Run } from "./compiled.js";
import { isExemption } from "./outlook.js";
import type { Context } from "./rule.js";
import { type Objection, Trial, type Tried } from "./trial.js";

export interface Circumstances extends Omit<Context, "item"> {
  /** Where a dispatch starts: `Run`, `Run.Check` or `.Check`. */
  goto?: string;
}

interface Hearing {
  context: Context;
  trial: Trial;
  verdict: Verdict;
  /** An undecided check has cut the judging short, so the fallback is not tried either. */
  isInDoubt?: true;
}

type Place = Exclude<Flow, string>;

const LONGEST_REPORT = 100;

/** Only reads. A `PassingFailure` from the evidence is thrown on, so that the item is judged again later. */
export async function judge(item: Item, config: Config, { goto, ...circumstances }: Circumstances): Promise<Verdict> {
  const verdict: Verdict = { checks: [], actions: [], warnings: [] };
  if (item.standing === "deleted") return { ...verdict, passedOver: "it is deleted" };

  const start = goto ? placeOf(config.runs, goto) : { run: 0, check: 0 };
  if (!start) {
    const passedOver = `the config has no run or check "${goto}" for its dispatch to go to`;
    return { ...verdict, passedOver, warnings: [`An item was not judged: ${passedOver}.`] };
  }

  const evidence = askedOnce(circumstances.evidence);
  const context = { ...circumstances, item, evidence, patterns: watched(circumstances.patterns, verdict.warnings) };
  const hearing: Hearing = { context, verdict, trial: new Trial(context, config) };
  await followRuns(hearing, config.runs, start);
  const isOpen = !hearing.isInDoubt && verdict.checks.every(({ outcome }) => outcome !== "triggered");
  for (const check of isOpen && !goto ? config.fallback : []) {
    if (!check.kinds.includes(item.kind)) continue;
    const { outcome } = await hear(hearing, check);
    // An undecided check may be an exception to those after it.
    if (outcome === "triggered" || outcome === "unknown") break;
  }
  return { ...verdict, warnings: [...new Set(verdict.warnings)] };
}

async function followRuns(hearing: Hearing, runs: Run[], start: Place): Promise<void> {
  const visited = new Set<Check>();
  let place = start;
  for (let run = runs[place.run]; run; run = runs[place.run]) {
    const check = run.checks[place.check];
    let flow: Flow = check ? "next" : "nextRun";
    if (check?.kinds.includes(hearing.context.item.kind)) {
      if (visited.has(check)) return;
      visited.add(check);
      flow = await step(hearing, run, check);
    }
    if (flow === "stop") return;
    if (flow === "next") place = { run: place.run, check: place.check + 1 };
    else place = flow === "nextRun" ? { run: place.run + 1, check: 0 } : flow;
  }
}

async function step(hearing: Hearing, run: Run, check: Check): Promise<Flow> {
  const objection = await hearing.trial.objection(run.filters);
  if (objection?.certain) {
    const because = `its run was passed over, as ${objection.because}`;
    hearing.verdict.checks.push({ name: check.name, outcome: "skipped", because, rules: [] });
    return "nextRun";
  }
  const { outcome } = await hear(hearing, check, objection);
  if (outcome !== "unknown") return outcome === "triggered" ? check.postTrigger : check.postFail;
  const cautious = cautiousFlow(check);
  if (cautious) hearing.isInDoubt = true;
  return cautious ?? check.postFail;
}

/** An undecided check goes on as a miss does, except where later checks take the miss for granted and punish on it. */
function cautiousFlow({ actions, postTrigger, postFail }: Check): Flow | undefined {
  if (typeof postFail === "object") return "stop";
  if (!isExemption(actions) || postTrigger === "next") return undefined;
  return postTrigger === "nextRun" && postFail !== "stop" ? "nextRun" : "stop";
}

async function hear(hearing: Hearing, check: Check, runDoubt?: Objection): Promise<Tried> {
  const { trial, verdict } = hearing;
  const tried = await trial.check(check, runDoubt);
  verdict.checks.push({ name: check.name, ...tried, rules: tried.rules.map(withoutData) });
  if (tried.outcome === "triggered") await planActions(hearing, check, tried.rules);
  if (tried.outcome === "unknown" && check.onUnknown === "report") {
    const because = tried.because ?? tried.rules.find(({ outcome }) => outcome === "unknown")?.because;
    verdict.actions.push({
      kind: "report",
      check: check.name,
      dryRun: check.dryRun ?? false,
      options: { content: cut(`${check.name} is undecided: ${because}`, LONGEST_REPORT) },
    });
  }
  return tried;
}

async function planActions({ context, trial, verdict }: Hearing, check: Check, rules: Evaluated[]): Promise<void> {
  for (const action of check.actions) {
    const { kind, name, dryRun } = action;
    const leaveOut = (because: string): void => {
      verdict.warnings.push(`The action ${name ?? kind} of "${check.name}" was left out, because ${because}.`);
    };
    const objection = await trial.objection(action.filters);
    if (objection && !objection.certain) leaveOut(objection.because);
    if (objection) continue;
    try {
      const options = await action.options({ ...context, check: check.name, rules, planned: [...verdict.actions] });
      verdict.actions.push({ kind, name, check: check.name, dryRun, options });
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      leaveOut(error.message);
    }
  }
}

function withoutData({ name, kind, outcome, because, rules }: Evaluated): RuleResult {
  return { name, kind, outcome, because, ...(rules && { rules: rules.map(withoutData) }) };
}

function placeOf(runs: Run[], goto: string): Place | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");
  const wanted = plain(goto).replace(/^goto:/, "");
  for (const [run, { name, checks }] of runs.entries()) {
    if (plain(name) === wanted) return { run, check: 0 };
    const check = checks.findIndex((each) =>
      [plain(name), ""].some((lead) => `${lead}.${plain(each.name)}` === wanted),
    );
    if (check !== -1) return { run, check };
  }
  return undefined;
}

/** The team hears of a runaway pattern even when another rule settles the check. */
function watched(patterns: Patterns, warnings: string[]): Patterns {
  function watch<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof PatternTimeout) warnings.push(`A rule is undecided, because ${error.message}.`);
      throw error;
    }
  }
  return {
    search: (pattern, texts) => watch(() => patterns.search(pattern, texts)),
    replace: (pattern, replacement, texts) => watch(() => patterns.replace(pattern, replacement, texts)),
  };
}
