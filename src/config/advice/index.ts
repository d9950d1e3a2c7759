import type { Config } from "../../rules/compiled.js";
import type { Outline } from "../runs.js";
import { warnOfActions } from "./actions.js";
import { warnOfContextModChanges } from "./contextmod.js";
import { warnOfIdleChecks } from "./idle-checks.js";
import { warnOfReferences } from "./references.js";
import { warnOfTemplates } from "./templates.js";

/** Warns of what is valid but probably not meant. It takes a config without errors, as the gaps of one would mislead. */
export function advise(outline: Outline, config: Config, subreddit: string): void {
  warnOfIdleChecks(outline, config);
  warnOfActions(outline, subreddit);
  warnOfReferences(outline);
  warnOfTemplates(outline);
  warnOfContextModChanges(outline);
}
