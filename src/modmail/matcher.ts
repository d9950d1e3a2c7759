import type { ModmailAnswer } from "../model/config.js";
import type { Features, LearnedExample } from "../model/mail-record.js";
import { train } from "./classifier.js";
import { featuresOf, keywordsOf, wordsOf } from "./features.js";
import { passagesOf } from "./passages.js";
import { dot, vectoriser } from "./vectors.js";

export interface Question {
  subject?: string;
  text: string;
}

export interface Match {
  /** Every answer, closest first. */
  ranked: { name: string; score: number }[];
  /** The closest, if it fits. */
  suggested: string | null;
  /** Whether it could be sent unattended. */
  sure: boolean;
}

export type Matcher = (question: Question) => Match;

/** The longest message that Reddit takes. */
const LONGEST_READ = 10_000;
/** In a long message one passage asks and the others tell the story, so the best one makes most of the score. */
const PASSAGE_SHARE = 0.7;
const LONGEST_LEARNED = 600;
/** All must be reached: the score, its lead over the next, the nearest example's likeness, the share of known words. */
const SURE = { score: 0.6, lead: 0.3, nearest: 0.65, known: 0.6 };
const NEGATION = /^(not?|never|without|cannot|(do|does|did|is|was|are|were|have|has|ca|wo|would|should|could)nt)$/;

/** Learned examples help to rank and to recommend. Only the config's own can make a match sure. */
export function buildMatcher(
  answers: Pick<ModmailAnswer, "name" | "examples">[],
  learned: LearnedExample[] = [],
): Matcher {
  const features = answers.map(({ name, examples }) => [
    ...examples.map(featuresOf),
    ...learned.filter(({ answer }) => answer === name).map((each) => each.features),
  ]);
  const toVector = vectoriser(features.flat());
  const vectors = features.map((group) => group.map(toVector));
  const classifier = train(vectors);
  const scoresOf = (text: string): number[] => classifier.scores(toVector(featuresOf(text)));
  const known = answers.map(({ name, examples }, index) => ({
    name,
    wordings: new Set(examples.map(wordingOf)),
    keywords: new Set(examples.flatMap(keywordsOf)),
    examples: examples.map((text, at) => ({ vector: vectors[index]?.[at] ?? new Map(), negated: isNegated(text) })),
  }));

  /** Whether the answer's examples account for all that the message says. */
  function explains({ keywords, examples }: (typeof known)[number], text: string): boolean {
    const [words, vector, negated] = [keywordsOf(text), toVector(featuresOf(text)), isNegated(text)];
    return (
      words.filter((word) => keywords.has(word)).length >= SURE.known * words.length &&
      examples.some((example) => example.negated === negated && dot(vector, example.vector) >= SURE.nearest)
    );
  }

  return (question) => {
    const text = wholeText(question);
    const wording = wordingOf(question.text.trim() || text);
    const passages = passagesOf(question.subject ?? "", question.text.slice(0, LONGEST_READ)).map((passage) =>
      scoresOf(passage.text).map((score) => score * passage.weight),
    );
    const whole = scoresOf(text);
    const ranked = known
      .map((answer, index) => {
        const overall = whole[index] ?? 0;
        const best = Math.max(overall, ...passages.map((scores) => scores[index] ?? 0));
        const score = overall + PASSAGE_SHARE * (best - overall);
        return { answer, overall, score, repeats: answer.wordings.has(wording) };
      })
      .sort((a, b) => Number(b.repeats) - Number(a.repeats) || b.score - a.score);

    const [first, second] = ranked;
    if (!first) return { ranked: [], suggested: null, sure: false };
    const fits = first.repeats || first.score >= classifier.threshold;
    const isClear = first.overall >= SURE.score && first.overall - (second?.score ?? 0) >= SURE.lead;
    const isAllRead = question.text.length <= LONGEST_READ;
    return {
      ranked: ranked.map(({ answer, score }) => ({ name: answer.name, score })),
      suggested: fits ? first.answer.name : null,
      sure: first.repeats ? !second?.repeats : fits && isClear && isAllRead && explains(first.answer, text),
    };
  };
}

/** What is kept of a message when it becomes an example. */
export function exampleFrom(question: Question): Features {
  return featuresOf(wholeText(question).slice(0, LONGEST_LEARNED));
}

function wholeText({ subject = "", text }: Question): string {
  const body = text.slice(0, LONGEST_READ);
  return wordingOf(subject) === wordingOf(body) ? body : `${subject}\n${body}`.trim();
}

function wordingOf(text: string): string {
  return wordsOf(text).join(" ") || text.trim();
}

function isNegated(text: string): boolean {
  return wordsOf(text).some((word) => NEGATION.test(word));
}
