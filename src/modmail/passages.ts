import { wordsOf } from "./features.js";

/** A part of a message that may be its question, and how likely that is, up to 1. */
export interface Passage {
  text: string;
  weight: number;
}

/** A longer sentence is most likely several, typed without stops, so it is also read through a moving window. */
const LONGEST_SENTENCE = 20;
const WINDOW = { words: 10, step: 4 };
/** Fewer words than this, such as "Thanks!", match something too easily. */
const FULL_WEIGHT_FROM = 4;
const ASKING = /\?|\b(why|how|what|when|where|which|can|could|may|please|pls|want|need|would like|help)\b/i;
const TELLING_WEIGHT = 0.85;
const SUBJECT_WEIGHT = 0.7;

export function passagesOf(subject: string, body: string): Passage[] {
  const passages = body
    .split(/(?<=[.?!])\s+|\n+/)
    .flatMap((sentence) => [sentence, ...windowsOf(sentence.split(/\s+/))])
    .map((text) => {
      const fullness = Math.min(1, wordsOf(text).length / FULL_WEIGHT_FROM);
      return { text, weight: Math.sqrt(fullness) * (ASKING.test(text) ? 1 : TELLING_WEIGHT) };
    });
  return [{ text: subject, weight: SUBJECT_WEIGHT }, ...passages];
}

function windowsOf(words: string[]): string[] {
  if (words.length <= LONGEST_SENTENCE) return [];
  const count = Math.ceil((words.length - WINDOW.words) / WINDOW.step) + 1;
  return Array.from({ length: count }, (_, index) =>
    words.slice(index * WINDOW.step, index * WINDOW.step + WINDOW.words).join(" "),
  );
}
