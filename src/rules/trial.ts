import { Unavailable } from "../model/errors.js";
import type { Outcome } from "../model/verdict.js";
import type { Check, Config, Evaluated, Rule, RuleSet } from "./compiled.js";
import { attempt, cheapestFirst } from "./logic.js";
import { outlookOf, quotesRules } from "./outlook.js";
import { COST, type Context, type Finding, type Test } from "./rule.js";

export interface Tried {
  outcome: Outcome;
  because?: string;
  rules: Evaluated[];
}

/** Why filters keep an item out, or leave it in doubt. */
export interface Objection {
  certain: boolean;
  because: string;
}

type Group = Pick<RuleSet, "condition" | "rules">;

/** The checks, rules and filters of one item. Each rule and filter runs at most once. */
export class Trial {
  readonly #context: Context;
  readonly #quoted: Set<Test>;
  readonly #findings = new Map<Test, Finding | Unavailable>();

  constructor(context: Context, config: Config) {
    const { quoted, readsHistory } = outlookOf(config);
    this.#context = { ...context, historyAhead: readsHistory.has(context.item.kind) };
    this.#quoted = quoted;
  }

  async objection(filters: Test[]): Promise<Objection | undefined> {
    let doubt: Objection | undefined;
    for (const filter of cheapestFirst(filters)) {
      const finding = await this.#find(filter);
      if (finding instanceof Unavailable) doubt ??= { certain: false, because: finding.message };
      else if (!finding.met) return { certain: true, because: finding.because };
    }
    return doubt;
  }

  /** `runDoubt` is set when the filters of the check's run could not be decided. */
  async check(check: Check, runDoubt?: Objection): Promise<Tried> {
    let doubt = runDoubt;
    for (const filter of cheapestFirst(check.filters)) {
      if (filter.cost > COST.shared && check.rules.length > 0) {
        // A miss by cheaper rules saves the filter's call to Reddit.
        const early = await this.#group(check, check, filter.cost);
        if (early.outcome === "clear") return early;
      }
      const objection = await this.objection([filter]);
      if (objection?.certain) return { outcome: "skipped", because: objection.because, rules: [] };
      doubt ??= objection;
    }
    const tried: Tried =
      check.rules.length > 0
        ? await this.#group(check, check, Infinity)
        : { outcome: "triggered", because: this.#whyLetThrough(check), rules: [] };
    if (!doubt || tried.outcome === "clear") return tried;
    return { outcome: "unknown", because: doubt.because, rules: tried.rules };
  }

  #whyLetThrough({ filters }: Check): string {
    const reasons = filters.flatMap((filter) => {
      const finding = this.#findings.get(filter);
      return !finding || finding instanceof Unavailable ? [] : finding.because;
    });
    return reasons.join("; ") || "the check has no rules, so it always triggers";
  }

  /** Rules that cost `ceiling` or more are not run, and count as unknown. */
  async #group({ condition, rules }: Group, check: Check, ceiling: number, isInOr = false): Promise<Tried> {
    const settling = condition === "OR" ? "triggered" : "clear";
    // An AND that triggers has run every rule. Anywhere in an OR, the order decides which rules the texts can quote.
    const mayStopEarly = isInOr || condition === "OR";
    const keepsOrder = mayStopEarly && quotesRules(check);
    const order = keepsOrder ? rules : rules.toSorted((a, b) => this.#costOf(a) - this.#costOf(b));
    const results = new Map<Rule | RuleSet, Evaluated>();
    for (const rule of order) {
      const result =
        "rules" in rule
          ? setResult(rule, await this.#group(rule, check, ceiling, mayStopEarly))
          : await this.#rule(rule, ceiling);
      results.set(rule, result);
      if (result.outcome === settling && !check.evaluateAll) break;
    }
    const ran = [...new Set(rules)].flatMap((rule) => results.get(rule) ?? []);
    const precedence: Outcome[] = [settling, "unknown", "triggered"];
    const outcome = precedence.find((each) => ran.some((result) => result.outcome === each)) ?? "clear";
    const allSkipped = ran.every((result) => result.outcome === "skipped");
    return { outcome, rules: ran, ...(allSkipped && { because: "every rule was skipped" }) };
  }

  async #rule(rule: Rule, ceiling: number): Promise<Evaluated> {
    const { name, kind, filter } = rule;
    if (this.#costOf(rule) >= ceiling) return { name, kind, outcome: "unknown", because: "it was not needed" };

    // Where a failed filter is a miss too, the cheaper of the two goes first.
    const missesAlike = filter?.otherwise === "clear";
    const early = missesAlike && filter.tests.some(({ cost }) => cost > Math.max(rule.cost, COST.shared));
    const isMiss = (finding: Finding | Unavailable): boolean => !(finding instanceof Unavailable || finding.met);
    const objection = filter && !(early && isMiss(await this.#find(rule))) && (await this.objection(filter.tests));
    if (objection && objection.certain) return { name, kind, outcome: filter.otherwise, because: objection.because };
    if (objection && !(missesAlike && isMiss(await this.#find(rule)))) {
      return { name, kind, outcome: "unknown", because: objection.because };
    }

    const finding = await this.#find(rule);
    if (finding instanceof Unavailable) return { name, kind, outcome: "unknown", because: finding.message };
    return { name, kind, outcome: finding.met ? "triggered" : "clear", because: finding.because, data: finding.data };
  }

  /** What has already run for this item is free. */
  #costOf(rule: Rule | RuleSet): number {
    if ("rules" in rule) return Math.max(COST.free, ...rule.rules.map((member) => this.#costOf(member)));
    const tests = [rule, ...(rule.filter?.tests ?? [])];
    return Math.max(...tests.map((test) => (this.#findings.has(test) ? COST.free : test.cost)));
  }

  async #find(test: Test): Promise<Finding | Unavailable> {
    const finding =
      this.#findings.get(test) ??
      (await attempt(test, this.#quoted.has(test) ? { ...this.#context, quoted: true } : this.#context));
    this.#findings.set(test, finding);
    return finding;
  }
}

function setResult({ name }: RuleSet, { outcome, because, rules }: Tried): Evaluated {
  const reasons = rules.filter((rule) => rule.outcome === outcome).map((rule) => rule.because);
  return { name, kind: "set", outcome, because: because ?? reasons.join("; "), rules };
}
