import Type from "typebox";
import { listOf } from "../options.js";
import { COST, type Context } from "../rule.js";
import { compileTextMatch, quoted } from "../text-match.js";
import { type Property, property } from "./filter.js";

/** `label` names the part of a flair that `read` gives, such as "the author's flair". */
export function flairProperty(
  label: string,
  read: (context: Context) => Promise<string | null> | string | null,
): Property {
  const description = `Tests ${label}: a text, a \`/pattern/\` or a list of them, or \`true\` for any and \`false\` for none. A text must equal it with \`checks\`, and be found in it with \`runs\`.`;
  const schema = Type.Union([Type.String(), Type.Array(Type.String()), Type.Boolean()], { description });
  return property(schema, (wanted, site) => {
    const meaning = site.dialect === "runs" ? "part" : "exact";
    const entries = typeof wanted === "boolean" ? [] : listOf(wanted);
    const matches = compileTextMatch(entries, meaning, site);
    return {
      cost: COST.free,
      async evaluate(context) {
        const flair = await read(context);
        if (!flair) return { met: wanted === false || entries.includes(""), because: `${label} is not set` };
        const met = typeof wanted === "boolean" ? wanted : matches(flair, context.patterns);
        return { met, because: `${label} is ${quoted(flair)}` };
      },
    };
  });
}
