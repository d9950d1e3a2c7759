import type { Static } from "typebox";
import { digest } from "../model/digest.js";
import type { Check, Flow, Run } from "../rules/compiled.js";
import { compileFilters, type FilterDefaults, NO_MODERATORS, withCriteria } from "./filters.js";
import { compileFlow, findTarget, flowWord, runName } from "./flow.js";
import type { CheckDraft, RunDraft } from "./outline.js";
import type { Parts } from "./parts.js";
import type { configShape } from "./shapes.js";
import type { Vetted } from "./vet/vet.js";

export type Top = Vetted<Static<typeof configShape>>;

export interface Outline {
  top: Top;
  runs: RunDraft[];
  parts: Parts;
  /** Whether some fragment could not be read. */
  hasGaps: boolean;
}

export function compileRuns(outline: Outline): Run[] {
  const { top, runs } = outline;
  for (const { place, value } of [top, ...runs]) {
    compileFilters({ place: place.at("filterCriteriaDefaults"), value: value.filterCriteriaDefaults ?? {} });
  }
  const guard = top.value.filterCriteriaDefaults ?? (top.place.dialect === "runs" ? NO_MODERATORS : {});
  return runs.map((run, index) => ({
    name: runName(run, index),
    filters: compileFilters(run, guard),
    checks: run.checks.map((check) => compileCheck(check, run, outline)),
  }));
}

function compileCheck(check: CheckDraft, run: RunDraft, { top, runs, parts, hasGaps }: Outline): Check {
  const { place, value } = check;
  const { name = "", kind, condition = "AND", evaluateAll = false, onUnknown = "skip" } = value;
  const rules = parts.rules(check.rules);
  const actions = parts.actions(check);
  if (value.rules?.length && check.rules.length === 0 && !hasGaps) {
    place.at("rules").error("The pages named here hold no rules, so this check would trigger on every item.");
  }
  const isEnabled = value.enable !== false && run.value.enable !== false;
  const isDry = [top, run, check].some((level) => level.value.dryRun);

  const from = runs.indexOf(run);
  const flowDefaults = {
    place: top.place.at("postCheckBehaviorDefaults"),
    value: top.value.postCheckBehaviorDefaults ?? {},
  };
  const [onTrigger, onFail] = (["postTrigger", "postFail"] as const).map((key) =>
    flowWord(key, [check, run, flowDefaults]),
  );
  const flow = (given: typeof onFail): Flow | undefined =>
    given && compileFlow(given.word, given.place, runs, from, hasGaps);
  for (const action of hasGaps ? [] : parts.actionDrafts(check)) {
    if (typeof action.value.goto === "string") findTarget(action.value.goto, action.place.at("goto"), runs, -1);
  }

  const ownFilters = withCriteria({ authorIs: value.authorIs, itemIs: value.itemIs }, place);
  const defaults: FilterDefaults | undefined = run.value.filterCriteriaDefaults ?? top.value.filterCriteriaDefaults;
  const substance = [ownFilters, ...rules.map((rule) => rule.substance)];
  // With `checks`, moderators are passed over unless the check itself asks about them.
  const sparesModerators = place.dialect === "checks" && !defaults && !parts.asksAboutModerators(check);
  const runFilters = { authorIs: run.value.authorIs, itemIs: run.value.itemIs };

  return {
    name,
    fingerprint: digest([
      [place.dialect, kind, isEnabled, isDry, condition, evaluateAll, onUnknown, onTrigger?.word, onFail?.word],
      withCriteria([runFilters, defaults, top.value.filterCriteriaDefaults], place),
      substance,
      actions.map((action) => action.substance),
    ]),
    kinds: kind && isEnabled ? [kind] : [],
    filters: [
      ...compileFilters(check, defaults ?? (place.dialect === "runs" ? NO_MODERATORS : {})),
      ...(sparesModerators ? compileFilters({ place, value: {} }, NO_MODERATORS) : []),
    ],
    condition,
    rules: rules.map((rule) => rule.compiled),
    evaluateAll,
    onUnknown,
    dryRun: isDry,
    actions: actions.map(({ compiled }) => ({ ...compiled, dryRun: isDry || compiled.dryRun })),
    postTrigger: flow(onTrigger) ?? "nextRun",
    postFail: flow(onFail) ?? "next",
  };
}
