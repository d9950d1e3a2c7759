import type { Case, Step } from "../model/case.js";
import { REDDIT_SITE } from "../model/item.js";
import { fillLaterValues } from "../model/verdict.js";
import { actionKind } from "./kinds/index.js";

/** As written, except that a check's removal or approval goes before its other steps, which may depend on it. */
export function runningOrder({ steps }: Case): Step[] {
  const rank = (step: Step): number =>
    actionKind(step.kind).ruling && sourcesOf(step).length === 0
      ? steps.findIndex(({ check }) => check === step.check) - 0.5
      : steps.indexOf(step);
  return steps.toSorted((a, b) => rank(a) - rank(b));
}

/** Whether it needs the outcome of a step that has not settled. */
export function mustWait(record: Case, step: Step): boolean {
  const order = runningOrder(record);
  const { followsRuling, ruling } = actionKind(step.kind);
  const sources = sourcesOf(step).map((index) => record.steps[index]);
  return order.slice(0, order.indexOf(step)).some((earlier) => {
    if (earlier.status !== "planned") return false;
    if (sources.includes(earlier)) return true;
    if (!actionKind(earlier.kind).ruling) return false;
    return ruling !== undefined || (followsRuling === true && earlier.check === step.check);
  });
}

/** Its options, with the ids and links of what earlier steps have made. */
export function filledOptions({ steps }: Case, step: Step): Step["options"] {
  const lookUp = (index: number, field: string): string => {
    const made = steps[index]?.made;
    if (!made) return "";
    return field === "id" ? made.id : REDDIT_SITE + made.permalink;
  };
  return Object.fromEntries(
    Object.entries(step.options).map(([key, value]) => [
      key,
      typeof value === "string" ? fillLaterValues(value, lookUp) : value,
    ]),
  );
}

function sourcesOf(step: Step): number[] {
  const indexes: number[] = [];
  for (const value of Object.values(step.options)) {
    if (typeof value === "string") fillLaterValues(value, (index) => String(indexes.push(index)));
  }
  return indexes;
}
