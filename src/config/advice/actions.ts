import { sameName } from "../../model/item.js";
import { isExemption } from "../../rules/outlook.js";
import type { ActionDraft, CheckDraft, RuleDraft, RuleEntry } from "../outline.js";
import { isBlock } from "../place.js";
import type { Outline } from "../runs.js";
import { isUnconditional } from "./idle-checks.js";

const POLICY = "That is against Reddit's policy for bots. Remove or report the item instead.";

/** `subreddit` is empty where it is not known. */
export function warnOfActions(outline: Outline, subreddit: string): void {
  const isLimited = outline.runs.some(({ checks }) => checks.some(({ value }) => value.postFail));
  for (const [index, run] of outline.runs.entries()) {
    const isOpenRun = index === 0 && !isLimited && !run.value.authorIs && !run.value.itemIs;
    for (const check of run.checks.filter(({ value }) => value.enable !== false)) {
      const above = run.checks.slice(0, run.checks.indexOf(check));
      const maySpare = (other: CheckDraft): boolean =>
        other.value.kind === check.value.kind &&
        isExemption(outline.parts.actions(other).map(({ compiled }) => compiled));
      const takesAll = isOpenRun && isUnconditional(check) && !above.some(maySpare);
      for (const action of outline.parts.actionDrafts(check)) {
        warnOfOptions(action, check, takesAll);
        if (action.kind?.kind !== "ban" || !isElsewhere(check.rules, check.value.condition, outline, subreddit))
          continue;
        const doubt = subreddit ? "" : ", unless they name your own";
        check.place.at("name").warn(`This check bans only for activity in other subreddits${doubt}. ${POLICY}`);
      }
    }
  }
}

function warnOfOptions({ kind, place, value }: ActionDraft, check: CheckDraft, takesAll: boolean): void {
  const name = kind?.kind;
  const items = check.value.kind === "comment" ? "comment" : "post";
  if (takesAll && (name === "remove" || name === "ban") && !value.authorIs && !value.itemIs) {
    const harm = name === "ban" ? `bans the author of every ${items}` : `removes every ${items}`;
    check.place.at("name").warn(`This check has no rules and no filters, so it ${harm} that reaches it.`);
  }
  if (name === "comment" && value.sticky === true && !value.distinguish && !value.asModTeam) {
    place.at("sticky").key.warn(`Reddit pins only distinguished comments. Add "distinguish: true".`);
  }
  if (name === "flair" && items === "comment") {
    place
      .at("kind")
      .warn(`A comment has no flair, so this does nothing in a comment check. "userflair" sets its author's.`);
  }
}

/** Whether the rules can trigger on what the author did in other subreddits, with no regard to the item. */
function isElsewhere(entries: RuleEntry[], condition: string | undefined, outline: Outline, home: string): boolean {
  const grounds = entries.flatMap((entry) => {
    if ("rules" in entry) return [isElsewhere(entry.rules, entry.value.condition, outline, home)];
    const rules = outline.parts.ruleDrafts([entry]).filter(({ kind }) => kind?.kind !== "author");
    return rules.map((rule) => looksElsewhere(rule, home));
  });
  return grounds.includes(true) && (condition === "OR" || !grounds.includes(false));
}

function looksElsewhere({ kind, value }: RuleDraft, home: string): boolean {
  const isHome = (name: unknown): boolean => typeof name === "string" && sameName(name.replace(/^\/?r\//i, ""), home);
  const namesOthers = (list: unknown): boolean => Array.isArray(list) && list.length > 0 && !list.some(isHome);
  const isNarrowed = (part: unknown): boolean => {
    if (Array.isArray(part)) return part.some(isNarrowed);
    if (!isBlock(part)) return false;
    const { include, subreddits, thresholds, criteria, window, filterOn, pre, post } = part;
    return (
      [include, subreddits].some(namesOthers) ||
      [thresholds, criteria, window, subreddits, filterOn, pre, post].some(isNarrowed)
    );
  };
  // These two count the item itself, or others like it.
  return kind?.kind !== "repeatActivity" && kind?.kind !== "regex" && isNarrowed(value);
}
