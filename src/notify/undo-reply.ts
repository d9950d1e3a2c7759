import type { Subject } from "../model/case.js";
import type { Embed } from "../model/chat.js";
import { counted } from "../model/text.js";
import { fitLines, moment, shownInline } from "./escape.js";
import { COLOURS } from "./notices.js";
import { capitalised, subjectLink, tallied, tally } from "./wording.js";

/** What an undo did about one action. Only one that `failed` is worth another try. */
export interface UndoLine {
  kind: string;
  outcome: "undone" | "left" | "failed";
  /** Plain text. */
  words: string;
}

export interface UndoReport {
  subject: Subject;
  lines: UndoLine[];
}

/** The lists hold an action's kind once for each action. */
export interface UndoPreview {
  subjects: Subject[];
  reversible: string[];
  waiting: string[];
  irreversible: string[];
}

const LEADS = { undone: "", left: "left as it is, because ", failed: "**not undone.** " };

export function undoEmbed({ subject, lines }: UndoReport): Embed {
  const text = lines.map((line) => `- ${lineOf(line)}`);
  const empty = "The bot has sent nothing to Reddit for it.";
  return outcomeEmbed(lines, `${subjectLink(subject)}\n${fitLines(text, 3000) || empty}`);
}

export function previewEmbed(preview: UndoPreview, check: string, since: number): Embed {
  const { subjects, reversible, waiting, irreversible } = preview;
  const part = (lead: string, kinds: string[]): string[] => (kinds.length > 0 ? [`${lead}: ${tallied(kinds)}`] : []);
  const items = subjects.map((subject) => `- ${subjectLink(subject)}`);
  return {
    title: subjects.length > 0 ? `Undo the work on ${counted(subjects.length, "item")}?` : "Nothing to undo",
    color: subjects.length > 0 ? COLOURS.warning : COLOURS.muted,
    description: [
      `What **${shownInline(check)}** has done since ${moment(since, "f")}.`,
      ...part("To reverse", reversible),
      ...part("To call off", waiting),
      ...part("Cannot be taken back", irreversible),
      fitLines(items, 1200),
    ].join("\n"),
  };
}

export function checkUndoEmbed(reports: UndoReport[], untried: number, check: string): Embed {
  const lines = reports.flatMap((report) => report.lines);
  const summary = tally(lines.map(lineOf)).map(([line, count]) => `- ${count} × ${line}`);
  const text = [
    `What **${shownInline(check)}** did to ${counted(reports.length, "item")}.`,
    fitLines(summary, 3000),
    untried > 0 ? `Reddit kept failing, so Modhelm stopped with ${counted(untried, "item")} to go.` : "",
  ];
  return outcomeEmbed(lines, text.filter(Boolean).join("\n"));
}

function lineOf({ kind, outcome, words }: UndoLine): string {
  return `${capitalised(kind)}: ${LEADS[outcome]}${shownInline(words.replace(/\.$/, ""), 300)}.`;
}

function outcomeEmbed(lines: UndoLine[], description: string): Embed {
  const has = (wanted: UndoLine["outcome"]): boolean => lines.some(({ outcome }) => outcome === wanted);
  if (has("failed")) {
    return {
      title: has("undone") ? "Undone in part" : "Not undone",
      color: COLOURS.warning,
      description: `${description}\nTry again in a moment. Nothing is done twice.`,
    };
  }
  if (!has("undone")) return { title: "Nothing to undo", color: COLOURS.muted, description };
  return { title: "Undone", color: COLOURS.good, description };
}
