import { buffer } from "node:stream/consumers";
import { decodeText } from "../config/decode.js";
import { loadConfig } from "../config/load.js";
import type { ModmailAnswer } from "../model/config.js";
import { cut, oneLine } from "../model/text.js";
import { buildMatcher, type Match, type Question } from "../modmail/matcher.js";
import { BadFile, readSource } from "../offline/files.js";
import { printProblems } from "./problems.js";

const CLOSEST = 3;
const NO_MATCH: Match = { ranked: [], suggested: null, sure: false };
const BAD_LINE = 'Each line must be a JSON object with a string under "text"';

/** Gives the exit status. A line that cannot be read still gets its line of output, so that the two stay in step. */
export async function suggest(options: { config: string; json?: boolean }): Promise<number> {
  const answers = await readAnswers(options.config);
  if (!answers) return 1;

  const match = buildMatcher(answers);
  if (process.stdin.isTTY) console.error("Type one message on each line, then press Ctrl-D.");
  for (const [index, line] of decodeText(await buffer(process.stdin))
    .split("\n")
    .entries()) {
    if (line.trim() === "") continue;
    const question = options.json || line.trimStart().startsWith("{") ? parseQuestion(line) : { text: line };
    if (!question) console.error(`Line ${index + 1}: ${BAD_LINE}.`);
    if (options.json) console.log(jsonLine(question ? match(question) : NO_MATCH, question ? undefined : BAD_LINE));
    else if (question) console.log(plainLines(question, match(question)));
  }
  return 0;
}

async function readAnswers(path: string): Promise<ModmailAnswer[] | null> {
  const { config, problems } = await loadConfig(await readSource(path), { subreddit: "" });
  printProblems(problems, console.error);
  if (!config) return null;
  const answers = config.options.modmail?.answers ?? [];
  if (answers.length === 0) throw new BadFile(path, "this config has no modmail.answers to rank");
  return answers;
}

function parseQuestion(line: string): Question | null {
  try {
    const { text, subject } = JSON.parse(line) as Record<string, unknown>;
    return typeof text === "string" ? { text, subject: typeof subject === "string" ? subject : undefined } : null;
  } catch {
    return null;
  }
}

function jsonLine({ ranked, suggested, sure }: Match, error: string | undefined): string {
  const closest = ranked.slice(0, CLOSEST);
  const scores = closest.map(({ score }) => Number(score.toFixed(3)));
  return JSON.stringify({ ranked: closest.map(({ name }) => name), suggested, auto: sure, scores, error });
}

function plainLines({ text }: Question, { ranked, suggested, sure }: Match): string {
  const verdict = suggested === null ? "none fits" : `${suggested}${sure ? ", sure enough to send unattended" : ""}`;
  const closest = ranked.slice(0, CLOSEST).map(({ name, score }) => `${name} ${Math.max(score, 0).toFixed(2)}`);
  return `${cut(oneLine(text), 100)}\n  ${verdict} (${closest.join(", ")})`;
}
