import { basename } from "node:path";
import { parseBotRules } from "../bot-rules/index.js";
import { checkNames } from "../config/describe.js";
import { loadConfig } from "../config/load.js";
import { formatProblem, isError } from "../config/problems.js";
import { loadRuleFiles } from "../config/rule-files/index.js";
import type { Problem, SourceText } from "../model/config.js";
import { counted } from "../model/text.js";
import { BadFile, isFolder, isRuleFile, listFolder, readRuleFolder, readSource } from "../offline/files.js";
import { fileReader } from "../offline/pictures.js";
import { unusableWithout } from "../rules/content/unusable.js";
import { passes } from "./problems.js";

interface Findings {
  /** What it turned out to be: "3 checks", "a bot-rules document". */
  what: string;
  problems: Problem[];
}

const CONFIG_FILE = /\.(ya?ml|json5?)$|^bot-rules$/i;
/** Files that often lie beside a config. */
const OTHER_DATA = /(^|[._-])(snapshot|expected)[._-]|^(package|tsconfig)\b/i;

/** Gives the exit status. One bad path does not keep the others from being checked. */
export async function validate(paths: string[]): Promise<number> {
  const results: boolean[] = [];
  for (const path of paths) {
    results.push(await passes(() => validatePath(path), console.log));
  }
  return results.every(Boolean) ? 0 : 1;
}

async function validatePath(path: string): Promise<boolean> {
  if (!(await isFolder(path))) return validateFile(path);
  const results = await validateFolder(path);
  if (results.length === 0) throw new BadFile(path, "this folder holds no configs and no .rule files");
  return results.every(Boolean);
}

/** A folder's `.rule` files are checked together, since an earlier one can hide a later one. */
async function validateFolder(folder: string): Promise<boolean[]> {
  const rules = await readRuleFolder(folder);
  const results = rules.length > 0 ? [report(folder, examineRules(rules))] : [];
  const { files, folders } = await listFolder(folder);
  for (const path of files) {
    const name = basename(path);
    if (CONFIG_FILE.test(name) && !OTHER_DATA.test(name))
      results.push(await passes(() => validateFile(path), console.log));
  }
  for (const inner of folders) results.push(...(await validateFolder(inner)));
  return results;
}

async function validateFile(path: string): Promise<boolean> {
  const source = await readSource(path);
  if (isRuleFile(path)) return report(path, examineRules([source]));
  return report(path, isBotRules(source) ? examineBotRules(source) : await examineConfig(source));
}

function isBotRules({ name, text }: SourceText): boolean {
  const holds = (keys: string): boolean => new RegExp(`(?<!\\w)["']?(${keys})["']? *:`).test(text);
  return !holds("checks|runs|modmail|kind") && (holds("bots") || /^bot-?rules\b/i.test(basename(name)));
}

function examineRules(sources: SourceText[]): Findings {
  return { what: counted(sources.length, ".rule file"), problems: loadRuleFiles(sources).problems };
}

function examineBotRules({ name, text }: SourceText): Findings {
  const lines = text.split("\n");
  const problems = parseBotRules(text).problems.map(
    (problem): Problem => ({ ...problem, severity: "error", file: name, excerpt: lines[problem.line - 1] ?? "" }),
  );
  return { what: "a bot-rules document", problems };
}

async function examineConfig(source: SourceText): Promise<Findings> {
  const unusable = unusableWithout(fileReader);
  const { config, problems } = await loadConfig(source, { subreddit: "", mayBeFragment: true, unusable });
  const checks = config ? checkNames(config).filter(Boolean).length : 0;
  const answers = config?.options.modmail?.answers.length;
  const parts = [checks && counted(checks, "check"), answers && counted(answers, "modmail answer")];
  const isFragment = config && checkNames(config).includes("");
  return { what: parts.filter(Boolean).join(", ") || (isFragment ? "a fragment" : "no checks"), problems };
}

function report(path: string, { what, problems }: Findings): boolean {
  for (const problem of problems) console.log(`${formatProblem(problem)}\n`);
  const isValid = !problems.some(isError);
  const tallies = (["error", "warning"] as const).flatMap((severity) => {
    const count = problems.filter((problem) => problem.severity === severity).length;
    return count > 0 ? [counted(count, severity)] : [];
  });
  console.log(`${path} is ${isValid ? "valid" : "not valid"}: ${[...(isValid ? [what] : []), ...tallies].join(", ")}.`);
  return isValid;
}
