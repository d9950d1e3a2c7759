// Measures the language rule with `allow: [en]`: npx tsx bench/language.ts FILE
// The file holds a line of {lang, text} for each text, with ISO 639-1 codes.
import { readFileSync } from "node:fs";
import { guessLanguage } from "../src/rules/content/language-guess.js";

const [file] = process.argv.slice(2);
if (!file) throw new Error("Name a file of {lang, text} lines");
const lines = readFileSync(file, "utf8").trim().split("\n");
const rows = lines.map((line) => JSON.parse(line) as { lang: string; text: string });

const before = process.memoryUsage.rss();
await guessLanguage("this loads the detector first", ["en"]);
console.log(`the detector adds ${Math.round((process.memoryUsage.rss() - before) / 2 ** 20)} MB`);

for (const isEnglish of [true, false]) {
  const some = rows.filter(({ lang }) => (lang === "en") === isEnglish);
  const started = performance.now();
  const guesses = await Promise.all(some.map(({ text }) => guessLanguage(text, ["en"])));
  const each = ((performance.now() - started) / some.length).toFixed(2);
  const share = (verdict: string): string =>
    `${((100 * guesses.filter((guess) => guess.verdict === verdict).length) / some.length).toFixed(2)}%`;
  console.log(
    `${some.length} ${isEnglish ? "English" : "other"} texts: ${share("other")} triggered,`,
    `${share("unsure")} undecided, ${share("short")} too short, ${each} ms each`,
  );
}
