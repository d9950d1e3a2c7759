/** Further text changes no verdict, and the limit keeps the patterns below quick. */
const LONGEST_TEXT = 6000;

/** What says nothing about the writer's language, in the order in which it must go. */
const NOT_PROSE = [
  /(```|~~~)[\s\S]*?(\1|$)/g,
  /^(?: {4}|\t).*/gm,
  /^ {0,3}(?:>|&gt;)(?!!).*/gm,
  /`[^`\n]*`/g,
  /!?\[[^[\]\n]*\]\([^()\s]*(?:\([^()\s]*\))?[^()\n]*\)/g,
  /\b(?:https?:\/\/|www\.)\S+/gi,
  /(?<![\w.@-])[\w.-]+(?:@[\w.-]+|\.(?:com|net|org|gg|io|tv|me|it|be)\b)\S*/gi,
  /(?<![\p{L}\p{N}])(?:\/?[ur]\/|[@#])[\p{L}\p{N}_\\-]+/giu,
  /&#?\w+;|:\w+:/g,
];
const QUOTATION = /"[^"\n]*"|“[^“”\n]*”|„[^„“”\n]*[“”]|«[^«»\n]*»/g;
const TOKEN = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*(?:'\p{L}+)*/gu;
/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}]/u;
/** Versions, user names and identifiers: 1080p, xX_Steve, LazyMan. */
const CODE_LIKE = /[\p{N}_]|\p{Ll}\p{Lu}/u;
const NOISE = /^(?:a?(?:h+[aei]+){2,}h*|(?:[jx]+[aed]+){2,}|(?:lo)+l|k{3,})$/i;

/** The words that the author wrote as prose: no links, code, quotes, user names, numbers, emoji or laughter. */
export function proseWords(markdown: string): string[] {
  const plain = markdown.slice(0, LONGEST_TEXT).normalize("NFKC").replaceAll("’", "'");
  const text = NOT_PROSE.reduce((rest, pattern) => rest.replace(pattern, " "), plain);
  const unquoted = wordsIn(text.replace(QUOTATION, " "));
  // Marks around all that someone says do not make it another person's words.
  return unquoted.length > 0 ? unquoted : wordsIn(text);
}

function wordsIn(text: string): string[] {
  return (text.match(TOKEN) ?? [])
    .filter((token) => UNSPACED.test(token) || !(CODE_LIKE.test(token) || NOISE.test(token)))
    .map((word) => word.replace(/(\p{L})\1{2,}/giu, "$1"));
}

/** How many words these are worth. In a script without spaces, a word is about two characters. */
export function wordCount(words: string[]): number {
  const worth = (word: string): number => (UNSPACED.test(word) ? word.length / 2 : word.length > 1 ? 1 : 0.5);
  return words.reduce((sum, word) => sum + worth(word), 0);
}

/** Leaves out capitalised words in mid-text. A Heading Like This keeps them, if it is too long to be a name. */
export function withoutNames(words: string[]): string[] {
  if (isStringOfNames(words)) return [];
  const rest = words.filter((word, index) => index === 0 || !/^\p{Lu}\p{Ll}/u.test(word));
  if (rest.length > 1 || rest.length === words.length) return rest;
  return words.length > 3 ? words : [];
}

/** As in "Torre de Belém, Lisbon, Portugal": capitalised words side by side, and one other at most. */
function isStringOfNames(words: string[]): boolean {
  const isName = (word = ""): boolean => /^(?=\p{sc=Latin})\p{Lu}\p{Ll}/u.test(word);
  const others = words.filter((word) => !isName(word)).length;
  const paired = words.filter((word, index) => isName(word) && (isName(words[index - 1]) || isName(words[index + 1])));
  // German capitalises its nouns, but seldom two in a row.
  return others === 0 ? words.length <= 4 : others === 1 && words.length <= 8 && paired.length > words.length / 2;
}
