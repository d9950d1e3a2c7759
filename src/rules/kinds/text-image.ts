import Type from "typebox";
import { Unavailable } from "../../model/errors.js";
import type { Pattern, Patterns } from "../../model/patterns.js";
import type { Picture } from "../../model/picture.js";
import { counted } from "../../model/text.js";
import { judgePictures } from "../content/each-picture.js";
import { textOf, wordsIn } from "../content/picture-text.js";
import { COST, defineRule, type Finding } from "../rule.js";
import { quoted, slashed, vetted } from "../text-match.js";

const MIN_WORDS = 15;
const MIN_AREA = 30;

export const textImage = defineRule({
  kind: "textImage",
  postsOnly: true,
  schema: Type.Object(
    {
      minWords: Type.Optional(
        Type.Integer({ minimum: 0, description: `The fewest words. By default ${MIN_WORDS}, or 0 with \`regex\`.` }),
      ),
      minArea: Type.Optional(
        Type.Union(
          [Type.Number({ minimum: 0, maximum: 100 }), Type.String({ pattern: "^(100|\\d?\\d(\\.\\d+)?) ?%$" })],
          {
            description: `The percentage of the picture that text must cover, not counting blank page. By default ${MIN_AREA}, or 0 with \`regex\`.`,
          },
        ),
      ),
      regex: Type.Optional(
        Type.String({
          minLength: 1,
          description: "A pattern that the words must hold. Without flags it ignores case.",
        }),
      ),
    },
    { description: "Triggers on a post with a picture that is mostly text, or whose text matches a pattern." },
  ),
  variables: { words: "How many words were read", area: "The percentage that they cover" },
  compile({ regex, minWords = regex ? 0 : MIN_WORDS, minArea = regex ? 0 : MIN_AREA }, site) {
    const least = { words: minWords, area: Number.parseFloat(String(minArea)) };
    if (typeof minArea === "number" && minArea > 0 && minArea < 1) {
      site
        .at("minArea")
        .warn(`This is a percentage, so ${minArea} is almost nothing. Write ${Math.round(minArea * 100)}.`);
    }
    const typed = regex === undefined ? null : (slashed(regex) ?? { source: regex, flags: "" });
    const pattern = typed && vetted({ source: typed.source, flags: typed.flags || "i" }, site.at("regex"));
    return {
      cost: COST.picture,
      evaluate: (context) =>
        judgePictures(context, (picture) => {
          const size = sizeOfText(picture, least);
          return size.met && pattern ? search(picture, pattern, context.patterns, size) : size;
        }),
    };
  },
});

function sizeOfText(picture: Picture, least: { words: number; area: number }): Finding {
  const words = wordsIn(picture.lines);
  const area = Math.floor(picture.textShare * 100);
  const seen = `text covers ${area}%, ${counted(words, "word")}`;
  const data = { words, area };
  if (words === 0 && least.words + least.area === 0) return { met: false, because: "no words were read", data };
  if (words >= least.words && area >= least.area) return { met: true, because: seen, data };

  if (picture.printShare * 100 >= least.area && picture.printShare > 2 * picture.textShare + 0.1) {
    throw new Unavailable("the picture seems to hold text that could not be read");
  }
  return { met: false, because: `${seen}; it takes ${least.area}% and ${counted(least.words, "word")}`, data };
}

function search({ lines }: Picture, pattern: Pattern, patterns: Patterns, { because, data }: Finding): Finding {
  const [found] = patterns.search(pattern, [textOf(lines)]);
  if (!found) return { met: false, because: `${because}, with no match for the pattern`, data };
  return { met: true, because: `the picture says ${quoted(found.first[0] ?? "")}; ${because}`, data };
}
