import { digest } from "../model/digest.js";
import type { Action, Rule, RuleSet } from "../rules/compiled.js";
import { ruleKinds } from "../rules/kinds/index.js";
import { compileAction } from "./actions.js";
import { compileFilters, withCriteria } from "./filters.js";
import { Names } from "./names.js";
import {
  type ActionDraft,
  type CheckDraft,
  membersOf,
  type Reference,
  type RuleDraft,
  type RuleEntry,
} from "./outline.js";
import type { Pages } from "./pages.js";
import type { Block } from "./place.js";
import { configActionKinds } from "./shapes.js";

/** Why a rule cannot work on this host, as a sentence. */
export type Unusable = (kind: string, options: Block) => string | undefined | Promise<string | undefined>;

/** A compiled part, with a digest of all that it is made of, for its check's fingerprint. */
export interface Part<Compiled> {
  compiled: Compiled;
  substance: unknown;
}

/** A config's rules and actions. Each is compiled once, however many checks use it. */
export class Parts {
  readonly #ruleNames = new Names<RuleDraft>("rule");
  readonly #actionNames = new Names<ActionDraft>("action");
  readonly #rules = new Map<RuleDraft, Part<Rule>>();
  readonly #actions = new Map<ActionDraft, Part<Action>>();
  readonly #pages: Pages;

  constructor(pages: Pages) {
    this.#pages = pages;
  }

  async define(checks: CheckDraft[], footer: string, unusable: Unusable | undefined): Promise<void> {
    for (const draft of checks.flatMap(({ rules }) => membersOf(rules))) {
      if ("refersTo" in draft) continue;
      if (draft.value.name) this.#ruleNames.define(draft.value.name, draft);
      const rule = await compileRule(draft, unusable);
      if (rule) this.#rules.set(draft, { compiled: rule, substance: digest(withCriteria(draft.value, draft.place)) });
    }
    for (const draft of checks.flatMap(({ actions }) => actions)) {
      if ("refersTo" in draft) continue;
      if (draft.value.name) this.#actionNames.define(draft.value.name, draft);
      if (!draft.kind) continue;
      const { action, texts } = await compileAction(draft, draft.kind, footer, this.#pages);
      this.#actions.set(draft, {
        compiled: action,
        substance: digest([withCriteria(draft.value, draft.place), texts]),
      });
    }
  }

  ruleDrafts(entries: RuleEntry[]): RuleDraft[] {
    return membersOf(entries).flatMap((entry) => this.#lookUp(entry, this.#ruleNames, ruleKinds));
  }

  /** Whether the check's own filters, or any of its rules, test `isMod`. */
  asksAboutModerators(check: CheckDraft): boolean {
    const { authorIs } = check.value;
    const values = [{ authorIs }, ...Array.from(new Set(this.ruleDrafts(check.rules)), ({ value }) => value)];
    return JSON.stringify(withCriteria(values, check.place)).includes('"isMod":');
  }

  /** Without those that are switched off. */
  actionDrafts({ actions }: CheckDraft): ActionDraft[] {
    const drafts = actions.flatMap((entry) => this.#lookUp(entry, this.#actionNames, configActionKinds));
    return drafts.filter(({ value }) => value.enable !== false);
  }

  rules(entries: RuleEntry[]): Part<Rule | RuleSet>[] {
    return entries.flatMap((entry): Part<Rule | RuleSet>[] => {
      if (!("rules" in entry)) return this.ruleDrafts([entry]).flatMap((draft) => this.#rules.get(draft) ?? []);
      const { name = "Rule set", condition = "AND" } = entry.value;
      const members = this.rules(entry.rules);
      const compiled = { name, condition, rules: members.map((member) => member.compiled) };
      return [{ compiled, substance: [name, condition, members.map((member) => member.substance)] }];
    });
  }

  actions(check: CheckDraft): Part<Action>[] {
    return this.actionDrafts(check).flatMap((draft) => this.#actions.get(draft) ?? []);
  }

  /** A definition that repeats an earlier one stands for that one, so that the two share a result. */
  #lookUp<Draft extends RuleDraft | ActionDraft>(
    entry: Draft | Reference,
    names: Names<Draft>,
    kinds: readonly { kind: string }[],
  ): Draft[] {
    if (!("refersTo" in entry)) return [names.get(entry.value.name ?? "") ?? entry];
    const found = names.get(entry.refersTo);
    if (!found && !this.#pages.hasGaps)
      names.reportUnknown(
        entry,
        kinds.map(({ kind }) => kind),
      );
    return found ? [found] : [];
  }
}

async function compileRule(draft: RuleDraft, unusable: Unusable | undefined): Promise<Rule | null> {
  const { kind, place, value, isWhole } = draft;
  const tests = compileFilters(draft);
  if (!kind || !isWhole) return null;

  const options = Object.fromEntries(Object.entries(value).filter(([key]) => key in kind.schema.properties));
  const obstacle = await unusable?.(kind.kind, options);
  if (obstacle) place.at("kind").warn(obstacle);
  place.at("kind").needs(kind.kind, options);
  const test = await kind.compile(options, place);
  return {
    name: value.name ?? kind.kind,
    kind: kind.kind,
    cost: test.cost,
    evaluate: (context) => test.evaluate(context),
    ...(tests.length > 0 && { filter: { tests, otherwise: place.dialect === "checks" ? "skipped" : "clear" } }),
  };
}
