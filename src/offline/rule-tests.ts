import { basename, join } from "node:path";
import { triggeredChecks, type Verdict } from "../model/verdict.js";
import { fieldsOf } from "../reddit/raw.js";
import { BadFile, listFolder, readSource } from "./files.js";
import { parseJson } from "./snapshot.js";

/** A snapshot, with the paths of its verdicts and of what judges it. Only the last two are known to exist. */
export interface RuleTest {
  snapshot: string;
  expected: string;
  config?: string;
  rules?: string;
}

export interface Expected {
  checks: string[];
  actions: string[];
}

const CONFIG = /^config\.(ya?ml|json5?)$/i;
const TEST_ENDING = /(?<=^|\.)(snapshot|expected)\.json$/;
const LARGEST_FILE = 64 * 1024 * 1024;
const SHAPE = '{"id": "t3_a1", "checks": ["Spam"], "actions": ["remove"]}';

/** A folder with no config and no `rules` of its own takes those of the folder above. Throws `BadFile`. */
export async function findRuleTests(
  folder: string,
  above: Pick<RuleTest, "config" | "rules"> = {},
): Promise<RuleTest[]> {
  const { files, folders } = await listFolder(folder);
  const names = files.map((path) => basename(path));
  const [config, another] = names.filter((name) => CONFIG.test(name));
  if (another) throw new BadFile(folder, `this folder holds both ${config} and ${another}. Keep one`);
  const own = {
    config: config && join(folder, config),
    rules: folders.find((path) => basename(path) === "rules"),
  };
  const judgedBy = own.config || own.rules ? own : above;

  const stems = new Set(names.filter((name) => TEST_ENDING.test(name)).map((name) => name.replace(TEST_ENDING, "")));
  const tests: RuleTest[] = [...stems].map((stem) => ({
    snapshot: join(folder, `${stem}snapshot.json`),
    expected: join(folder, `${stem}expected.json`),
    ...judgedBy,
  }));
  for (const below of folders) tests.push(...(await findRuleTests(below, judgedBy)));
  return tests;
}

/** By fullname. Reads a JSON list, or the lines that `replay --json` prints. Throws `BadFile`. */
export async function readExpected(path: string): Promise<Map<string, Expected>> {
  const { text } = await readSource(path, LARGEST_FILE);
  const isLines = text.trimStart().startsWith("{");
  const entries = parseJson(isLines ? `[${text.replace(/^(\{.*\})[ \t]*$/gm, "$1,")}]` : text, path);
  if (!Array.isArray(entries) || entries.length === 0) throw new BadFile(path, `this must be a list of ${SHAPE}`);

  const expected = new Map<string, Expected>();
  for (const [index, { id, checks, actions }] of entries.map(fieldsOf).entries()) {
    if (typeof id !== "string" || !isWords(checks) || !isWords(actions)) {
      throw new BadFile(path, `entry ${index + 1} must be like ${SHAPE}`);
    }
    if (expected.has(id)) throw new BadFile(path, `the item ${id} has two entries`);
    expected.set(id, { checks, actions });
  }
  return expected;
}

/** The part of a verdict that a test pins. */
export function outcomeOf(verdict: Verdict): Expected {
  return { checks: triggeredChecks(verdict), actions: verdict.actions.map(({ kind }) => kind) };
}

function isWords(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((word) => typeof word === "string");
}
