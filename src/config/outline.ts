import type { Static } from "typebox";
import type { ActionDeclaration } from "../model/action-declaration.js";
import { ruleKinds } from "../rules/kinds/index.js";
import type { RuleKind } from "../rules/rule.js";
import type { Pages } from "./pages.js";
import { type Block, isBlock, type Place } from "./place.js";
import * as shapes from "./shapes.js";
import { subjectOf } from "./vet/explain.js";
import { type Vetted, vet } from "./vet/vet.js";
import { hint, quoted } from "./wording.js";

/** A config's parts, vetted and with fragments in place, before names are looked up. */
export interface RunDraft extends Vetted<Static<typeof shapes.runShape>> {
  checks: CheckDraft[];
}

export interface CheckDraft extends Vetted<Static<typeof shapes.checkShape>> {
  rules: RuleEntry[];
  actions: (ActionDraft | Reference)[];
}

export interface SetDraft extends Vetted<Static<typeof shapes.ruleSetShape>> {
  rules: RuleEntry[];
}

/** `kind` is undefined where the config names none that exists. */
export interface RuleDraft extends Vetted<Static<typeof shapes.ruleBase> & Block> {
  kind: RuleKind | undefined;
}

export interface ActionDraft extends Vetted<Static<typeof shapes.actionBase> & Block> {
  kind: ActionDeclaration | undefined;
}

export interface Reference {
  place: Place;
  refersTo: string;
}

export type RuleEntry = RuleDraft | SetDraft | Reference;

const UNSUPPORTED_RULES = new Set(["repost", "sentiment", "mhs"]);

export function outlineRuns(entries: Place[], pages: Pages): Promise<RunDraft[]> {
  return pages.each(entries, async (place) => ({
    ...vet(shapes.runShape, place, "run"),
    checks: await outlineChecks(place.at("checks").entries, pages),
  }));
}

export function outlineChecks(entries: Place[], pages: Pages): Promise<CheckDraft[]> {
  return pages.each(entries, async (place) => ({
    ...vet(shapes.checkShape, place, "check"),
    rules: await outlineRules(place.at("rules").entries, pages),
    actions: await outlineActions(place.at("actions").entries, pages),
  }));
}

export function outlineRules(entries: Place[], pages: Pages): Promise<RuleEntry[]> {
  return pages.each(entries, async (place): Promise<RuleEntry> => {
    if (typeof place.value === "string") return { place, refersTo: place.value };
    if (place.at("kind").value !== undefined || place.at("rules").value === undefined) {
      return ofKind(place, "rule", ruleKinds, shapes.ruleShape);
    }
    return {
      ...vet(shapes.ruleSetShape, place, "rule set"),
      rules: await outlineRules(place.at("rules").entries, pages),
    };
  });
}

export function outlineActions(entries: Place[], pages: Pages): Promise<CheckDraft["actions"]> {
  return pages.each(entries, async (place) =>
    typeof place.value === "string"
      ? { place, refersTo: place.value }
      : ofKind(place, "action", shapes.configActionKinds, shapes.actionShape),
  );
}

/** The rules that a list defines or names, those inside sets included. */
export function membersOf(entries: RuleEntry[]): (RuleDraft | Reference)[] {
  return entries.flatMap((entry) => ("rules" in entry ? membersOf(entry.rules) : [entry]));
}

function ofKind<Kind extends { kind: string }>(
  place: Place,
  noun: "rule" | "action",
  kinds: readonly Kind[],
  shapeOf: (kind: Kind) => ReturnType<typeof shapes.ruleShape>,
): Vetted<Block> & { kind: Kind | undefined } {
  const at = place.at("kind");
  const kind = kinds.find((each) => each.kind === at.value);
  if (kind) return { ...vet(shapeOf(kind), place, `${kind.kind} ${noun}`), kind };

  const names = kinds.map((each) => each.kind);
  if (!isBlock(place.value)) place.error(`${subjectOf(place)} must be a block with a "kind", or the name of one.`);
  else if (typeof at.value !== "string") at.error(`This ${noun} needs "kind". ${hint("", names)}`);
  else if (noun === "rule" && UNSUPPORTED_RULES.has(at.value)) {
    at.error(`Modhelm does not support ContextMod's ${quoted(at.value)} rule. Delete it, or the check that needs it.`);
  } else at.error(`${quoted(at.value)} is not a kind of ${noun}. ${hint(at.value, names)}`);

  const name = place.at("name").value;
  return { place, kind, isWhole: false, value: typeof name === "string" ? { name } : {} };
}
