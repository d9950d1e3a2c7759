import { Unavailable } from "../../model/errors.js";
import { casualEnglishShare } from "./casual-english.js";
import { proseWords, withoutNames, wordCount } from "./prose.js";

export type LanguageGuess = { verdict: "short" } | { verdict: "allowed" | "unsure" | "other"; language: string };

type Scores = (words: string[]) => Record<string, number>;

const FEWEST_WORDS = 3;
/** The detector reads no more than 350 bytes at a time. */
const PASSAGE_WORDS = 40;
/** The lead over every allowed language, times the root of the word count, that makes another language clear. */
const CLEAR_LEAD = 0.15;
const LEAD_WITHOUT_NAMES = 0.04;
/** Names and made-up words in plain letters fit some language about this well by chance. */
const CHANCE_SCORE = 0.55;

/** Whether a piece of Markdown is in one of the allowed languages. In a long text, most of it decides. */
export async function guessLanguage(markdown: string, allowed: string[]): Promise<LanguageGuess> {
  const words = proseWords(markdown);
  if (wordCount([...new Set(words.map((word) => word.toLowerCase()))]) < FEWEST_WORDS) return { verdict: "short" };

  const scores = await detector();
  const size = Math.ceil(words.length / Math.ceil(words.length / PASSAGE_WORDS));
  const guesses = Array.from({ length: Math.ceil(words.length / size) }, (_, index) =>
    guessPassage(words.slice(index * size, (index + 1) * size), allowed, scores),
  );
  const among = (verdict: string): LanguageGuess[] => guesses.filter((guess) => guess.verdict === verdict);
  // A post that comes with its own translation is half in another language, and breaks no rule.
  const isMostlyOther = among("other").length > guesses.length * (2 / 3);
  return (isMostlyOther ? among("other")[0] : (among("allowed")[0] ?? among("unsure")[0])) ?? { verdict: "short" };
}

function guessPassage(words: string[], allowed: string[], scores: Scores): LanguageGuess {
  const casual = allowed.includes("en") ? casualEnglishShare(words) : 0;
  if (casual >= 0.5) return { verdict: "allowed", language: "en" };
  const whole = leader(words, allowed, scores);
  if (!whole) return { verdict: "short" };
  const { language, lead } = whole;
  if (allowed.includes(language)) return { verdict: "allowed", language };

  const isClear =
    (lead - casual / 2) * Math.sqrt(wordCount(words)) > CLEAR_LEAD &&
    (leader(withoutNames(words), allowed, scores)?.lead ?? 0) > LEAD_WITHOUT_NAMES;
  return { verdict: isClear ? "other" : "unsure", language };
}

function leader(words: string[], allowed: string[], scores: Scores): { language: string; lead: number } | null {
  const fits = scores(words);
  const [best] = Object.entries(fits).sort((a, b) => b[1] - a[1]);
  if (!best) return null;
  const chance = /^[a-z']*$/i.test(words.join("")) ? CHANCE_SCORE : 0;
  return { language: best[0], lead: best[1] - Math.max(chance, ...allowed.map((code) => fits[code] ?? 0)) };
}

let loading: Promise<Scores> | undefined;

/** Its tables are large, so they load on first use, and a host may leave them out of its bundle. */
function detector(): Promise<Scores> {
  loading ??= import("eld/small").then(
    ({ eld }): Scores =>
      (words) =>
        eld.detect(words.join(" ")).getScores(),
    () => Promise.reject(new Unavailable("this host has no language detector")),
  );
  return loading;
}
