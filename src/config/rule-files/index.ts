import type { Problem, SourceText } from "../../model/config.js";
import { digest } from "../../model/digest.js";
import type { Check } from "../../rules/compiled.js";
import { isError } from "../problems.js";
import { actionsOf } from "./actions.js";
import { reviewHeaders } from "./advice.js";
import { conditionsOf, kindsOf } from "./conditions.js";
import { fieldOf } from "./fields.js";
import { fileName, parseRuleFile, type RuleFile } from "./parse.js";

export { withRuleFiles } from "./fallback.js";

export interface LoadedRuleFiles {
  /** In the order in which they are tried. Empty if any file has an error, since an earlier file may be an exception to a later one. */
  checks: Check[];
  problems: Problem[];
}

export function loadRuleFiles(files: SourceText[]): LoadedRuleFiles {
  const sorted = files.toSorted((a, b) => Buffer.compare(Buffer.from(fileName(a)), Buffer.from(fileName(b))));
  const loaded = sorted.map((source, index) => {
    const problems: Problem[] = [];
    const file = parseRuleFile(source, problems);
    const check = toCheck(file);
    if (!problems.some(isError) || file.headers.size > 0) reviewHeaders(file);
    if (!problems.some(isError) && ![...file.headers.keys()].some(fieldOf)) {
      const hides = index < sorted.length - 1 ? ", and no later file is ever tried" : "";
      file.whole.report("warning", `This rule has no conditions, so it matches every item${hides}.`);
    }
    return { check, problems: problems.sort((a, b) => a.line - b.line || a.column - b.column) };
  });
  const problems = loaded.flatMap((each) => each.problems);
  return { checks: problems.some(isError) ? [] : loaded.map(({ check }) => check), problems };
}

function toCheck(file: RuleFile): Check {
  const conditions = conditionsOf(file);
  return {
    name: file.name,
    fingerprint: digest(file.whole.text),
    kinds: kindsOf(file),
    filters: [],
    condition: "AND",
    rules: conditions,
    evaluateAll: false,
    onUnknown: "skip",
    actions: actionsOf(file, conditions),
    postTrigger: "stop",
    postFail: "next",
  };
}
