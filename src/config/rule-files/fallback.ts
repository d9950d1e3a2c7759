import type { Poll } from "../../model/config.js";
import type { ItemKind } from "../../model/item.js";
import type { PollListing } from "../../model/verdict.js";
import type { Check, Config, Run } from "../../rules/compiled.js";
import { COST, type Test } from "../../rules/rule.js";
import { emptyConfig } from "../load.js";

/** The listings that show each new item of a kind. The first is added where a config polls none of them. */
const NEW_ITEMS: { kind: ItemKind; listings: [PollListing, ...PollListing[]] }[] = [
  { kind: "submission", listings: ["newSub", "unmoderated"] },
  { kind: "comment", listings: ["newComm"] },
];

/** Puts `.rule` checks behind a config's own, and polls what they need as well. */
export function withRuleFiles(config: Config | null, checks: Check[]): Config {
  let { runs, options } = config ?? emptyConfig();
  for (const { kind, listings } of NEW_ITEMS) {
    const needed = checks.some(({ kinds }) => kinds.includes(kind));
    if (!needed || options.polling.some(({ listing }) => listings.includes(listing))) continue;

    const poll: Poll = { listing: listings[0], delay: 0 };
    options = { ...options, polling: [...options.polling, poll] };
    runs = runs.map((run) => (run.checks.some(({ kinds }) => kinds.includes(kind)) ? blindTo(poll, run) : run));
  }
  return { runs, fallback: checks, options };
}

/** Checks that were written for the mod queue alone must not meet every new item because a `.rule` file does. */
function blindTo({ listing }: Poll, run: Run): Run {
  const polledByConfig: Test = {
    cost: COST.free,
    evaluate: ({ source }) =>
      source === `poll:${listing}`
        ? { met: false, because: `${listing} is polled only for the .rule files` }
        : { met: true, because: `it did not come from ${listing}` },
  };
  return { ...run, filters: [polledByConfig, ...run.filters] };
}
