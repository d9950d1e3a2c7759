import { ruleKinds } from "../rules/kinds/index.js";
import { outlineActions, outlineChecks, outlineRules, outlineRuns, type RunDraft } from "./outline.js";
import type { Pages } from "./pages.js";
import { isBlock, type Place, type Surroundings } from "./place.js";
import type { Top } from "./runs.js";
import { configActionKinds, configShape } from "./shapes.js";
import { vet } from "./vet/vet.js";

type FragmentKind = "runs" | "checks" | "rules" | "actions";

/** Finds the dialect and outlines the whole text. Top-level `checks` become one run. Null if it is no config at all. */
export async function outlineTop(
  root: Place,
  around: Surroundings,
  pages: Pages,
  mayBeFragment: boolean,
): Promise<{ top: Top; runs: RunDraft[] } | null> {
  const entries = Array.isArray(root.value) ? root.entries : [root];
  const fragment = entries.map(fragmentKind).find(Boolean);
  if (fragment && mayBeFragment) {
    root.note(`This is a fragment with ${fragment}, for a config to include. Names from other pages are not checked.`);
    around.dialect = "runs";
    pages.hasGaps = true;
    return { top: blank(root), runs: await outlineFragment(fragment, entries, root, pages) };
  }
  if (fragment || !isBlock(root.value)) {
    root.error(notAConfig(root.value, fragment));
    return null;
  }

  const [checks, runs] = [root.at("checks"), root.at("runs")];
  if (runs.value !== undefined) around.dialect = "runs";
  const top = vet(configShape, root, "config");
  if (checks.value !== undefined && runs.value !== undefined) {
    checks.key.error(`A config has "checks" or "runs", not both. Move these checks into a run.`);
  }
  if (top.isWhole && Object.keys(top.value).length === 0) root.error(notAConfig(root.value, undefined));
  if (around.dialect === "runs") return { top, runs: await outlineRuns(runs.entries, pages) };
  return { top, runs: [{ ...blank(checks), checks: await outlineChecks(checks.entries, pages) }] };
}

function fragmentKind(entry: Place): FragmentKind | undefined {
  const has = (key: string): boolean => entry.at(key).value !== undefined;
  const kind = entry.at("kind").value;
  if (has("runs")) return undefined;
  if (has("checks")) return entry.path.length > 0 || (has("name") && !has("polling")) ? "runs" : undefined;
  if (kind === "submission" && has("title")) return "actions";
  if (kind === "comment" && has("content")) return "actions";
  if (kind === "submission" || kind === "comment") return "checks";
  if (configActionKinds.some((each) => each.kind === kind)) return "actions";
  return ruleKinds.some((each) => each.kind === kind) || (has("rules") && has("condition")) ? "rules" : undefined;
}

async function outlineFragment(kind: FragmentKind, entries: Place[], root: Place, pages: Pages): Promise<RunDraft[]> {
  if (kind === "runs") return outlineRuns(entries, pages);
  const nowhere = blank(root.at("").muted());
  if (kind === "checks") return [{ ...nowhere, checks: await outlineChecks(entries, pages) }];
  const rules = kind === "rules" ? await outlineRules(entries, pages) : [];
  const actions = kind === "actions" ? await outlineActions(entries, pages) : [];
  return [{ ...nowhere, checks: [{ ...nowhere, rules, actions }] }];
}

/** A level that the text leaves out. */
function blank(place: Place): { place: Place; value: Record<never, never>; isWhole: true } {
  return { place: place.at(""), value: {}, isWhole: true };
}

function notAConfig(value: unknown, fragment: FragmentKind | undefined): string {
  if (value === null) return `The config is empty. To run with no checks, write "checks: []".`;
  if (fragment === "runs" || fragment === "checks") {
    return `This holds ${fragment} with nothing around them. List them under a first line "${fragment}:".`;
  }
  return `This is not a config: it has no "checks", "runs" or "modmail" at its top.`;
}
