import { Unavailable } from "../model/errors.js";
import { COST, type Context, type Finding, type Test } from "./rule.js";

export type Condition = "AND" | "OR";

/** Gives, in place of throwing, what keeps a test from deciding. */
export async function attempt(test: Test, context: Context): Promise<Finding | Unavailable> {
  try {
    return await test.evaluate(context);
  } catch (error) {
    if (error instanceof Unavailable) return error;
    throw error;
  }
}

/** Gives the fallback for data that cannot be had. */
export async function orElse<T, Fallback>(value: Promise<T>, fallback: Fallback): Promise<T | Fallback> {
  try {
    return await value;
  } catch (error) {
    if (error instanceof Unavailable) return fallback;
    throw error;
  }
}

export function cheapestFirst<T extends Pick<Test, "cost">>(tests: readonly T[]): T[] {
  return tests.toSorted((a, b) => a.cost - b.cost);
}

function highestCost(tests: readonly Pick<Test, "cost">[]): number {
  return tests.reduce((highest: number, { cost }) => Math.max(highest, cost), COST.free);
}

/**
 * Tries the tests in the order given until one settles the result. A test that cannot decide matters only if no
 * other settles it. The data is that of the first test that was met.
 */
export function joined(condition: Condition, tests: readonly Test[]): Test {
  const [only] = tests;
  if (only && tests.length === 1) return only;
  const settling = condition === "OR";
  return {
    cost: highestCost(tests),
    async evaluate(context) {
      const findings: Finding[] = [];
      let doubt: Unavailable | undefined;
      for (const test of tests) {
        const finding = await attempt(test, context);
        if (finding instanceof Unavailable) doubt ??= finding;
        else if (finding.met === settling) return finding;
        else findings.push(finding);
      }
      if (doubt) throw doubt;
      const because = [...new Set(findings.map((finding) => finding.because))].join("; ");
      return { met: !settling, because: because || "there is nothing to test", data: findings[0]?.data };
    },
  };
}

export const allOf = (tests: readonly Test[]): Test => joined("AND", cheapestFirst(tests));

export const anyOf = (tests: readonly Test[]): Test => joined("OR", cheapestFirst(tests));

/** A finding's words state a fact, so they hold for the opposite test too. */
export function not(test: Test): Test {
  return {
    cost: test.cost,
    async evaluate(context) {
      const { met, because } = await test.evaluate(context);
      return { met: !met, because };
    },
  };
}

/** Starts the reason with a criteria's own name, if it has one. */
export function labelled(name: string | undefined, test: Test): Test {
  if (!name) return test;
  return {
    cost: test.cost,
    async evaluate(context) {
      const finding = await test.evaluate(context);
      return { ...finding, because: `${name}: ${finding.because}` };
    },
  };
}
