// Measures modmail matching: npx tsx bench/modmail.ts FOLDER
// The folder holds pairs NAME-train.jsonl and NAME-dev.jsonl of {intent, text}. A null intent is out of scope.
// With a language-dev.jsonl of {lang, text} there too, its English lines are used to make long messages.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildMatcher } from "../src/modmail/matcher.js";

interface Row {
  intent: string | null;
  text: string;
  lang?: string;
}

interface Trial {
  answers: { name: string; examples: string[] }[];
  questions: Row[];
}

const PADDING = "language-dev.jsonl";
const DRAWS = 20;
const SMALL_TEAMS = [
  { answers: 6, examples: 5 },
  { answers: 4, examples: 2 },
];

let seed = 1;
function sample<T>(values: T[], count: number): T[] {
  const keyed = values.map((value) => {
    seed = (seed * 48271) % 2147483647;
    return { value, key: seed };
  });
  return keyed
    .sort((a, b) => a.key - b.key)
    .slice(0, count)
    .map(({ value }) => value);
}

/** A few answers with a few examples. Half of the questions are theirs, and the rest count as out of scope. */
function smallTeam(full: Trial, size: (typeof SMALL_TEAMS)[number]): Trial {
  const answers = sample(full.answers, size.answers).map((each) => ({
    ...each,
    examples: sample(each.examples, size.examples),
  }));
  const inScope = full.questions.filter(({ intent }) => answers.some(({ name }) => name === intent));
  const others = full.questions.filter((row) => !inScope.includes(row)).map(({ text }) => ({ text, intent: null }));
  return { answers, questions: [...inScope, ...sample(others, inScope.length)] };
}

/** Hides each question among sentences that have nothing to do with the answers. */
function padded({ answers, questions }: Trial, sentences: string[], count: number, hasStops: boolean): Trial {
  const pad = (text: string): string => {
    const parts = sample([text, ...sample(sentences, count)], count + 1);
    if (!hasStops) return parts.join(" ").replace(/[.,?!]/g, "");
    return parts.map((part) => part.replace(/(?<![.?!])$/, ".")).join(" ");
  };
  return { answers, questions: questions.map(({ intent, text }) => ({ intent, text: pad(text) })) };
}

function measure(trials: Trial[]): Record<string, string> {
  let building = 0;
  const rows = trials.flatMap(({ answers, questions }) => {
    const start = performance.now();
    const match = buildMatcher(answers);
    building += performance.now() - start;
    return questions.map(({ intent, text }) => {
      const { ranked, suggested, sure } = match({ text });
      return {
        intent,
        sure,
        right: suggested === intent,
        near: ranked.slice(0, 3).some(({ name }) => name === intent),
      };
    });
  });
  const share = (some: typeof rows, key: "right" | "sure" | "near"): string =>
    `${((100 * some.filter((row) => row[key]).length) / some.length).toFixed(1)}%`;
  const [inScope, sure] = [rows.filter(({ intent }) => intent), rows.filter((row) => row.sure)];
  return {
    right: share(rows, "right"),
    "in first three": share(inScope, "near"),
    unattended: share(inScope, "sure"),
    "of those right": `${sure.filter(({ right }) => right).length} of ${sure.length}`,
    build: `${(building / trials.length).toFixed(0)} ms`,
  };
}

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder that holds NAME-train.jsonl and NAME-dev.jsonl");
const read = (file: string): Row[] =>
  readFileSync(join(folder, file), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as Row);

const sentences = existsSync(join(folder, PADDING))
  ? read(PADDING).flatMap(({ lang, text }) => (lang === "en" ? text : []))
  : [];
const fullSets = new Map<string, Trial>();

const table: Record<string, Record<string, string>> = {};
for (const set of readdirSync(folder).flatMap((file) => /^(.*)-train\.jsonl$/.exec(file)?.[1] ?? [])) {
  const train = read(`${set}-train.jsonl`);
  const answers = [...new Set(train.flatMap(({ intent }) => intent ?? []))].map((name) => ({
    name,
    examples: train.filter(({ intent }) => intent === name).map(({ text }) => text),
  }));
  const full = { answers, questions: read(`${set}-dev.jsonl`) };
  fullSets.set(set, full);
  table[set] = measure([full]);
  for (const size of SMALL_TEAMS) {
    const trials = Array.from({ length: DRAWS }, () => smallTeam(full, size));
    table[`${set}, ${size.answers} answers of ${size.examples} examples`] = measure(trials);
  }
}
for (const [set, full] of sentences.length > 0 ? fullSets : []) {
  table[`${set}, among 6 sentences`] = measure([padded(full, sentences, 6, true)]);
  table[`${set}, among 4, with no stops`] = measure([padded(full, sentences, 4, false)]);
}
console.table(table);
