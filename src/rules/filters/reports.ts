import Type from "typebox";
import { DURATION_PATTERN, describeSeconds, toSeconds } from "../../model/duration.js";
import type { Report } from "../../model/item.js";
import { counted } from "../../model/text.js";
import { COMPARISON_PATTERN, parseComparison, weigh } from "../comparison.js";
import { COST } from "../rule.js";
import { compileTextMatch } from "../text-match.js";
import { property } from "./filter.js";

const REPORTS = new RegExp(
  String.raw`${COMPARISON_PATTERN}\s*(?:(?<by>mod|user)s?)?\s*(?:reports?)?\s*(?:["'](?<text>.+)["']|(?<pattern>/.+/[a-z]*))?\s*(?:in\s+(?<period>${DURATION_PATTERN}))?\s*$`,
);

const schema = Type.String({
  pattern: REPORTS.source,
  title: `a comparison, such as "> 2" or '>= 1 user "spam" in 30 minutes'`,
  description:
    "The number of reports: `> 2`, then optionally `mod` or `user`, a quoted text or `/pattern/` to find in the reason, and a period such as `in 30 minutes`, counted from when the bot first saw each.",
});

const sum = (list: Report[]): number => list.reduce((total, { count }) => total + count, 0);

export const reports = property(schema, (written, site) => {
  const comparison = parseComparison(written);
  const { by, text, pattern, period } = REPORTS.exec(written)?.groups ?? {};
  const reason = text ?? pattern;
  const says = reason === undefined ? null : compileTextMatch([reason], "part", site);
  const seconds = period ? toSeconds(period) : null;
  const which = `${reason ? ` for "${reason}"` : ""}${seconds === null ? "" : ` in the last ${describeSeconds(seconds)}`}`;
  return {
    cost: COST.free,
    async evaluate({ item, evidence, patterns, now }) {
      const recent =
        seconds === null ? item.reports : (await evidence.reports()).filter(({ seenAt }) => seenAt > now - seconds);
      const fitting = recent.filter(
        (report) =>
          (!by || (by === "mod") === (report.moderator !== null)) && (says?.(report.reason ?? "", patterns) ?? true),
      );
      const total = Math.max(item.reportCount, sum(item.reports));
      const count = by || which ? sum(fitting) : total;
      return weigh(comparison, `it has ${counted(count, by ? `${by} report` : "report")}${which}`, count, total);
    },
  };
});
