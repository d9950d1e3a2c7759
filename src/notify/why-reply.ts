import { inUtc } from "../model/calendar.js";
import type { Case, Step } from "../model/case.js";
import type { ChatMessage, Embed } from "../model/chat.js";
import { counted, oneLine } from "../model/text.js";
import { type CheckResult, type Outcome, type RuleResult, triggeredChecks } from "../model/verdict.js";
import { authorLine, itemLines, statusOf } from "./case-cards.js";
import { shortRevision } from "./config-notice.js";
import { fitLines, moment, shownInline } from "./escape.js";
import { COLOURS } from "./notices.js";
import { capitalised } from "./wording.js";

/** One time that an item was judged. */
export interface Judging extends Omit<Case, "id" | "dueAt" | "failures"> {
  /** Whether its config is still the running one. */
  isCurrent: boolean;
  /** The checks for this kind of item that judging never reached. */
  untried: string[];
}

export interface Explanation {
  /** Newest first. */
  judgings: Judging[];
  /** Set if there was no verdict on record, so that the one judging was made just now. */
  unjudged?: { because: string | null };
}

/** Plain text. `lines` are indented by their depth. */
interface Section {
  heading: string;
  lines: { depth: number; text: string }[];
  matters: boolean;
}

export const OUTCOMES: Record<Outcome, { mark: string; word: string }> = {
  triggered: { mark: "●", word: "triggered" },
  clear: { mark: "○", word: "not triggered" },
  skipped: { mark: "–", word: "skipped" },
  unknown: { mark: "?", word: "undecided" },
};
const MOST_JUDGINGS = 3;
const MOST_FIELDS = 12;
const ROOM_FOR_FIELDS = 4200;
const LONGEST_LINE = 400;
const LONGEST_FIELD = 1000;

/** What does not fit in the embeds comes whole in an attached file. */
export function whyMessage({ judgings, unjudged }: Explanation): ChatMessage {
  const latest = judgings.slice(0, MOST_JUDGINGS);
  let isCut = judgings.length > latest.length;
  const embeds = latest.map((judging, index): Embed => {
    const { fields, isWhole } = fieldsOf(sectionsOf(judging, Boolean(unjudged)), ROOM_FOR_FIELDS / latest.length);
    isCut ||= !isWhole;
    const { subject } = judging;
    return {
      title: titleOf(judging, Boolean(unjudged)),
      color: triggeredChecks(judging).length > 0 ? COLOURS.neutral : COLOURS.muted,
      description: [...(index === 0 ? itemLines(judging) : []), circumstances(judging, unjudged)].join("\n"),
      fields,
      ...(index === 0 && {
        url: subject.url,
        author: authorLine(subject),
        footer: { text: "● triggered  ○ not triggered  ? undecided  – skipped" },
      }),
    };
  });
  if (!isCut) return { embeds };
  const text = judgings.map((judging) => asText(judging, Boolean(unjudged))).join("\n\n");
  return { text: "There is more than fits here. The file has all of it.", embeds, files: [{ name: "why.txt", text }] };
}

export function titleOf(judging: Judging, isTrial: boolean): string {
  const names = triggeredChecks(judging);
  if (judging.passedOver) return `Not judged: ${shownInline(judging.passedOver)}`;
  if (names.length > 0) return `${isTrial ? "Would trigger" : "Triggered"}: ${shownInline(names.join(", "))}`;
  if (judging.checks.length === 0) return "No check is for this kind of item";
  const undecided = judging.checks.filter(({ outcome }) => outcome === "unknown").length;
  return `No check ${isTrial ? "would trigger" : "triggered"}${undecided > 0 ? `, with ${undecided} undecided` : ""}`;
}

export function circumstances(
  { at, revision, isCurrent, source, dryRun }: Judging,
  unjudged: Explanation["unjudged"],
): string {
  const config = `config revision ${shortRevision(revision)}`;
  if (unjudged) {
    const because = unjudged.because ? `, because ${shownInline(unjudged.because)}` : "";
    return `It has no verdict on record${because}. This is how ${config} judges it now. **Nothing was done to it.**`;
  }
  const way =
    source === "poll:modqueue" ? " from the mod queue" : source.startsWith("dispatch") ? " on a dispatch" : "";
  return `Judged${way} ${moment(at)}${dryRun ? ", in a dry run," : ""} under ${config}${isCurrent ? "" : ", which has since changed"}.`;
}

function sectionsOf(judging: Judging, isTrial: boolean): Section[] {
  const { checks, steps, untried } = judging;
  const flat = (heading: string, texts: string[]): Section[] =>
    texts.length > 0 ? [{ heading, lines: texts.map((text) => ({ depth: 0, text })), matters: true }] : [];
  return [
    ...checks.map(checkSection),
    ...flat("Not reached", untried.length > 0 ? [`Judging stopped before ${untried.join(", ")}.`] : []),
    ...(isTrial
      ? flat("Its actions would be", steps.length > 0 ? [steps.map(({ kind }) => kind).join(", ")] : [])
      : flat(
          "Actions",
          steps.map((step) => stepLine(judging, step)),
        )),
  ];
}

function checkSection({ name, outcome, because, rules }: CheckResult): Section {
  const linesOf = (rule: RuleResult, depth: number): Section["lines"] => {
    const { mark, word } = OUTCOMES[rule.outcome];
    const text = `${mark} ${rule.name}: ${(!rule.rules?.length && rule.because) || word}`;
    return [{ depth, text }, ...(rule.rules ?? []).flatMap((member) => linesOf(member, depth + 1))];
  };
  const lead = because ? [{ depth: 0, text: `${capitalised(because)}.` }] : [];
  return {
    heading: `${name}: ${OUTCOMES[outcome].word}`,
    lines: [...lead, ...rules.flatMap((rule) => linesOf(rule, 0))],
    matters: outcome === "triggered" || outcome === "unknown",
  };
}

export function stepLine({ status, trouble }: Judging, step: Step): string {
  const { kind, undone, overturned, remark } = step;
  const by = undone ? ` by ${undone.by}` : overturned ? ` by u/${overturned.by}` : "";
  const waitsFor = step.status === "planned" && (status === "held" ? "held by an hourly limit" : trouble);
  const note = waitsFor || remark;
  return `${capitalised(kind)}: ${statusOf(step)}${by}${note ? ` (${note})` : ""}`;
}

/** The sections that matter get room first, and all keep their order. */
function fieldsOf(sections: Section[], room: number): { fields: Embed["fields"]; isWhole: boolean } {
  const chosen = new Map<Section, { name: string; value: string }>();
  let [left, isWhole] = [room, true];
  for (const section of sections.toSorted((a, b) => Number(b.matters) - Number(a.matters))) {
    const lines = section.lines.map(({ depth, text }) => "\u2003".repeat(depth) + shownInline(text, LONGEST_LINE));
    const field = {
      name: shownInline(section.heading),
      value: fitLines(lines, LONGEST_FIELD) || "No details are kept.",
    };
    isWhole &&= lines.join("\n").length <= LONGEST_FIELD && lines.every(({ length }) => length < LONGEST_LINE - 1);
    const size = field.name.length + field.value.length;
    if (size > left || chosen.size === MOST_FIELDS) continue;
    left -= size;
    chosen.set(section, field);
  }
  const fields = sections.flatMap((section) => chosen.get(section) ?? []);
  const missing = sections.length - fields.length;
  if (missing > 0) fields.push({ name: "Left out here", value: `${counted(missing, "more check")}.` });
  return { fields, isWhole: isWhole && missing === 0 };
}

function asText(judging: Judging, isTrial: boolean): string {
  const { subject, at, revision } = judging;
  const sections = sectionsOf(judging, isTrial).flatMap(({ heading, lines }) => [
    "",
    heading,
    ...lines.map(({ depth, text }) => "  ".repeat(depth + 1) + oneLine(text)),
  ]);
  return [`${subject.id}, judged ${inUtc(at).toISOString()} under revision ${revision}`, ...sections].join("\n");
}
