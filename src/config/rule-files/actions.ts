import type { Action } from "../../rules/compiled.js";
import { closest, quoted } from "../wording.js";
import type { Condition } from "./conditions.js";
import { compileFormat, type Format } from "./format.js";
import type { Passage, RuleFile } from "./parse.js";

/** Every word that `Actions` takes, with the kind of action that it stands for. */
export const actionWords: ReadonlyMap<string, string | null> = new Map([
  ["remove", "remove"],
  ["spam", "spam"],
  ["approve", "approve"],
  ["report", "report"],
  ["respond", "comment"],
  ["linkflair", "flair"],
  ["messagemods", "messagemods"],
  ["messageauthor", "messageauthor"],
  ["log", "log"],
  ["beep", "beep"],
  ["bell", "beep"],
  ["upvote", "upvote"],
  ["none", null],
  ["null", null],
  ["ignore", null],
]);

const SPEAKING = ["comment", "messagemods", "messageauthor"];

export function actionsOf(file: RuleFile, conditions: Condition[]): Action[] {
  const entries = ["action", "actions"]
    .flatMap((key) => file.headers.get(key)?.value.split(",") ?? [])
    .map((entry) => entry.trim())
    .filter(({ text }) => text !== "")
    .flatMap((entry) => readEntry(entry, file) ?? []);

  // A message that nothing sends is a remark, and its braces mean nothing.
  const sent = (passage: Passage | undefined): Passage =>
    passage && entries.some(({ kind }) => SPEAKING.includes(kind)) ? passage : file.whole.slice(0, 0);
  const content = compileFormat(sent(file.message), "markdown", file, conditions);
  const title = compileFormat(sent(file.headers.get("subject")?.value), "plain", file, conditions);

  return entries.map(({ kind, argument }) => ({
    kind,
    dryRun: false,
    filters: [],
    options: optionsOf(kind, argument, file, { content, title }),
  }));
}

function readEntry(entry: Passage, file: RuleFile): { kind: string; argument: string } | null {
  const [written = "", ...rest] = entry.text.split(":");
  const word = written.trim().toLowerCase();
  const argument = rest.join(":").trim();
  const kind = actionWords.get(word);
  if (kind === undefined) {
    const words = [...actionWords.keys()];
    const meant = [...actionWords].find((each) => each[1] === word)?.[0] ?? closest(word, words);
    const hint = meant ? `Did you mean "${meant}"?` : `Separate these with commas: ${words.join(", ")}.`;
    entry.report("error", `Unknown action ${quoted(written)}. ${hint}`);
  } else if (kind === "flair" && rest.length === 0) {
    entry.report("error", "linkflair needs the flair: linkflair:TEXT or linkflair:CLASS:TEXT.");
  } else if (argument && kind !== "flair" && kind !== "messagemods") {
    entry.slice(written.length).report("error", `${word} takes nothing after a colon. Separate actions with commas.`);
  } else if (kind === "upvote") {
    entry.report("warning", "upvote does nothing, because Reddit forbids bots to vote.");
  } else if (kind && SPEAKING.includes(kind) && file.message.text === "") {
    entry.report("warning", `${word} has no message to send. Write one below the header, after a blank line.`);
  }
  return kind ? { kind, argument } : null;
}

function optionsOf(
  kind: string,
  argument: string,
  file: RuleFile,
  { content, title }: Record<"content" | "title", Format>,
): Action["options"] {
  switch (kind) {
    case "report":
      return () => ({ content: `Matched ${file.name}` });
    case "flair": {
      const colon = argument.indexOf(":");
      const text = argument.slice(colon + 1).trim();
      return () => (colon === -1 ? { text } : { text, css: argument.slice(0, colon).trim() });
    }
    case "comment":
      return async (scene) => ({ content: await content(scene), distinguish: true });
    case "messagemods":
    case "messageauthor":
      return async (scene) => ({
        content: await content(scene),
        title: await title(scene),
        ...(argument && { subreddit: argument }),
      });
    default:
      return () => ({});
  }
}
