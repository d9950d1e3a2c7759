import Type from "typebox";
import { Unavailable } from "../../model/errors.js";
import type { Item } from "../../model/item.js";
import { guessLanguage, type LanguageGuess } from "../content/language-guess.js";
import { LANGUAGE_CODES, languageCode, languageName } from "../content/language-names.js";
import { COST, defineRule, type Finding } from "../rule.js";

type Field = "title" | "body";

const FIELDS: Field[] = ["title", "body"];

export const language = defineRule({
  kind: "language",
  schema: Type.Object(
    {
      allow: Type.Array(Type.String(), {
        minItems: 1,
        description: "The languages that are welcome, as codes (`en`, `pt-BR`) or English names.",
      }),
      testOn: Type.Optional(
        Type.Array(Type.Enum(FIELDS), {
          minItems: 1,
          default: FIELDS,
          description: "The parts of a post to test, each by itself. Of a comment, the body is always tested.",
        }),
      ),
    },
    { description: "Triggers on text that is clearly in a language that is not allowed." },
  ),
  variables: { language: "The language's English name", code: "Its ISO 639-1 code" },
  compile({ allow, testOn = FIELDS }, site) {
    const allowed = allow.flatMap((typed, index) => {
      const code = languageCode(typed);
      if (code) return [code];
      site.at("allow", index).error(`"${typed}" is no language that Modhelm knows. Use ${LANGUAGE_CODES.join(", ")}.`);
      return [];
    });
    return {
      cost: COST.free,
      async evaluate({ item }) {
        const guesses = await Promise.all(
          textsOf(item, testOn).map(async ([part, text]) => ({ part, ...(await guessLanguage(text, allowed)) })),
        );
        return findingOf(guesses);
      },
    };
  },
});

function textsOf(item: Item, fields: Field[]): [part: string, text: string][] {
  return item.kind === "comment" ? [["comment", item.body]] : fields.map((field) => [field, item[field]]);
}

function findingOf(guesses: (LanguageGuess & { part: string })[]): Finding {
  const told = guesses.filter((guess) => guess.verdict !== "short");
  const guess =
    told.find(({ verdict }) => verdict === "other") ?? told.find(({ verdict }) => verdict === "allowed") ?? told[0];
  if (!guess) return { met: false, because: "the text is too short to tell its language" };

  const name = languageName(guess.language);
  if (guess.verdict === "unsure") throw new Unavailable(`the ${guess.part} may be in ${name}, but that is not clear`);
  const met = guess.verdict === "other";
  const because = `the ${guess.part} is in ${name}${met ? ", clearly" : ""}`;
  return { met, because, data: { language: name, code: guess.language } };
}
