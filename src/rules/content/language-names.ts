/** The languages that the detector knows, by ISO 639-1 code. */
const KNOWN = (
  "am ar az be bg bn ca cs da de el en es et eu fa fi fr gu he hi hr hu hy is it ja ka kn ko ku lo lt lv ml mr ms nl " +
  "no or pa pl pt ro ru sk sl sq sr sv ta te th tl tr uk ur vi yo zh"
).split(" ");

/** Languages that it takes for a close relative. */
const HEARD_AS = new Map([
  ["id", "ms"],
  ["nb", "no"],
  ["nn", "no"],
  ["bs", "hr"],
  ["fil", "tl"],
]);

export const LANGUAGE_CODES = [...KNOWN, ...HEARD_AS.keys()].sort();

export function languageName(code: string): string {
  if (code === "ms") return "Malay or Indonesian";
  return englishName(code);
}

/** The detector's code for `es`, `pt-BR` or `Spanish`. */
export function languageCode(typed: string): string | undefined {
  const wanted = typed.trim().toLowerCase();
  const [base] = wanted.split(/[-_]/);
  const code =
    LANGUAGE_CODES.find((each) => each === base) ??
    LANGUAGE_CODES.find((each) => englishName(each).toLowerCase() === wanted);
  return code && (HEARD_AS.get(code) ?? code);
}

let names: Intl.DisplayNames | undefined;

function englishName(code: string): string {
  names ??= new Intl.DisplayNames("en", { type: "language" });
  return names.of(code) ?? code;
}
