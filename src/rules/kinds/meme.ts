import Type from "typebox";
import { Unavailable } from "../../model/errors.js";
import type { MemeTemplate, Picture } from "../../model/picture.js";
import { judgePictures, picturesOf } from "../content/each-picture.js";
import { bandCaption, generatorHost, outlinedCaptions, watermark } from "../content/meme-signs.js";
import { textOf, wordsIn } from "../content/picture-text.js";
import { matchingTemplate } from "../content/templates.js";
import { COST, defineRule, type Finding } from "../rule.js";
import { quoted } from "../text-match.js";

const SIGNS = ["template", "generator", "captions", "band"] as const;

type Sign = (typeof SIGNS)[number];

/** Each gives what it saw, or null. */
const LOOK_FOR: Record<Sign, (picture: Picture, templates: MemeTemplate[]) => string | null> = {
  template({ fingerprints }, templates) {
    const match = matchingTemplate(fingerprints, templates);
    return match
      ? `it matches the meme template ${quoted(match.name)}, ${Math.round(match.likeness * 100)}% alike`
      : null;
  },
  generator(picture) {
    const mark = watermark(picture);
    return mark ? `it bears a meme generator's watermark, ${quoted(mark)}` : null;
  },
  captions(picture) {
    const { top, bottom } = outlinedCaptions(picture);
    const lines = [...top, ...bottom];
    const isMeme = top.length > 0 && bottom.length > 0 && wordsIn(lines) > 0;
    return isMeme ? `it has outlined captions at the top and bottom: ${quoted(textOf(lines))}` : null;
  },
  band(picture) {
    const lines = bandCaption(picture);
    return lines.length > 0 ? `it has a caption band above a picture: ${quoted(textOf(lines))}` : null;
  },
};

export const meme = defineRule({
  kind: "meme",
  postsOnly: true,
  schema: Type.Object(
    {
      signs: Type.Optional(
        Type.Array(Type.Enum([...SIGNS]), {
          minItems: 1,
          default: SIGNS,
          description:
            "What counts: a template taught with `/meme add`, a generator's host or watermark, outlined captions at the top and bottom, a caption band above a picture.",
        }),
      ),
    },
    { description: "Triggers on a post with a picture that shows a sign of being a meme." },
  ),
  variables: { sign: "Which sign was seen" },
  compile({ signs = [...SIGNS] }) {
    return {
      cost: COST.picture,
      async evaluate(context) {
        const { item, evidence } = context;
        const host = item.kind === "submission" && signs.includes("generator") && generatorHost(item);
        if (host) return { met: true, because: `it links to the meme generator ${host}`, data: { sign: "generator" } };

        const templates =
          signs.includes("template") && picturesOf(item).length > 0 ? await evidence.memeTemplates() : [];
        return judgePictures(context, (picture) => judgeMeme(picture, signs, templates));
      },
    };
  },
});

function judgeMeme(picture: Picture, signs: Sign[], templates: MemeTemplate[]): Finding {
  for (const sign of signs) {
    const because = LOOK_FOR[sign](picture, templates);
    if (because) return { met: true, because, data: { sign } };
  }
  const { top, bottom } = outlinedCaptions(picture);
  if (signs.includes("captions") && wordsIn([...top, ...bottom]) >= 3) {
    throw new Unavailable("the picture has one outlined caption, which may be a meme's or only a title");
  }
  return { met: false, because: "the picture shows no sign of a meme" };
}
