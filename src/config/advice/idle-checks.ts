import type { ItemKind } from "../../model/item.js";
import type { PollListing } from "../../model/verdict.js";
import type { Config, Flow } from "../../rules/compiled.js";
import { findTarget } from "../flow.js";
import type { CheckDraft, RuleEntry } from "../outline.js";
import type { Outline } from "../runs.js";
import { quoted } from "../wording.js";

const LISTINGS: Record<ItemKind, [PollListing, ...PollListing[]]> = {
  submission: ["newSub", "unmoderated", "modqueue"],
  comment: ["newComm", "modqueue"],
};

/** Warns of each check that can never fire, and of two that cannot be told apart. */
export function warnOfIdleChecks(outline: Outline, config: Config): void {
  const { parts, runs } = outline;
  const checks = runs.flatMap((run) => run.checks);
  const actions = checks.flatMap((check) => parts.actionDrafts(check));
  const isDispatched = actions.some(({ kind }) => kind?.kind === "dispatch");
  const starts = actions.flatMap(({ value: { goto }, place }) =>
    typeof goto === "string" ? [findTarget(goto, place.muted(), runs, -1)] : [],
  );

  for (const kind of ["submission", "comment"] as const) {
    const reached = reachable(outline, config, kind, starts);
    const isPolled = config.options.polling.some(({ listing }) => LISTINGS[kind].includes(listing));
    const names = new Set<string>();
    for (const check of runs.filter(isOn).flatMap((run) => run.checks.filter(isOn))) {
      const { place, value } = check;
      if (value.kind !== kind) continue;
      const never = (cause: string): void => place.at("name").warn(`This check can never fire: ${cause}.`);
      if (!isPolled && !(isDispatched && kind === "submission")) {
        never(`"polling" brings no ${kind === "comment" ? "comments" : "posts"}. Add ${LISTINGS[kind][0]} to it`);
      } else if (kind === "comment" && needsPost(check.rules, value.condition, outline)) {
        never(`it judges comments, and its rules need a post. Write "kind: submission"`);
      } else if (!reached.has(check) && !(place.dialect === "checks" && parts.asksAboutModerators(check))) {
        never("judging always ends, or goes elsewhere, before it comes here. Look at the checks above it");
      }
      const name = value.name ?? "";
      if (names.has(name.toLowerCase())) {
        place.at("name").warn(`Another check is also named ${quoted(name)}, so embeds cannot tell the two apart.`);
      }
      names.add(name.toLowerCase());
    }
  }
}

/** Whether it has no rules and no filters, and so triggers on whatever reaches it. */
export function isUnconditional({ value }: CheckDraft): boolean {
  return !value.rules?.length && !value.authorIs && !value.itemIs;
}

function isOn({ value }: { value: { enable?: boolean } }): boolean {
  return value.enable !== false;
}

function needsPost(entries: RuleEntry[], condition: string | undefined, outline: Outline): boolean {
  const each = entries.map((entry) => {
    if ("rules" in entry) return needsPost(entry.rules, entry.value.condition, outline);
    const [rule] = outline.parts.ruleDrafts([entry]);
    // A rule that a filter skips is left out of the result.
    return rule?.kind?.postsOnly === true && !rule.value.authorIs && !rule.value.itemIs;
  });
  return each.includes(true) && (condition !== "OR" || !each.includes(false));
}

function reachable({ runs, hasGaps }: Outline, config: Config, kind: ItemKind, starts: Flow[]): Set<CheckDraft> {
  const reached = new Set<CheckDraft>(hasGaps ? runs.flatMap((run) => run.checks) : []);
  const queue = [{ run: 0, check: 0 }, ...starts.filter((start) => typeof start === "object")];
  for (const { run, check } of queue) {
    const [around, draft, compiled] = [runs[run], runs[run]?.checks[check], config.runs[run]?.checks[check]];
    if (!around || (draft && reached.has(draft))) continue;
    const follow = (flow: Flow): void => {
      if (flow === "next") queue.push({ run, check: check + 1 });
      else if (flow !== "stop") queue.push(flow === "nextRun" ? { run: run + 1, check: 0 } : flow);
    };
    if (!draft || !compiled || around.value.authorIs || around.value.itemIs) follow("nextRun");
    if (!draft || !compiled) continue;
    reached.add(draft);
    const isTried = compiled.kinds.includes(kind);
    follow(isTried ? compiled.postTrigger : "next");
    if (isTried && (!isUnconditional(draft) || around.value.filterCriteriaDefaults)) follow(compiled.postFail);
  }
  return reached;
}
