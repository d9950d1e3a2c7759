import type { ActionDeclaration } from "../model/action-declaration.js";
import type { PlannedAction } from "../model/verdict.js";
import type { Action } from "../rules/compiled.js";
import { quotesRules, renderTemplate, templateProblem, templateView } from "../rules/template.js";
import { compileFilters } from "./filters.js";
import type { ActionDraft } from "./outline.js";
import type { Pages } from "./pages.js";
import type { Place } from "./place.js";
import type { Schema } from "./vet/keywords.js";

type Options = PlannedAction["options"];

export const DEFAULT_FOOTER =
  "---\n\n*A bot did this for the moderators of r/{{subName}}. If it seems wrong, [message them]({{{modmailLink}}}).*";

export async function readTemplate(written: string, place: Place, pages: Pages): Promise<string> {
  const text = await pages.template(written, place);
  const problem = templateProblem(text);
  if (problem) place.error(problem);
  return text;
}

/** Gives the action, and its texts as they were read. `footer` is the config's, and empty for none. */
export async function compileAction(
  draft: ActionDraft,
  kind: ActionDeclaration,
  footer: string,
  pages: Pages,
): Promise<{ action: Action; texts: string[] }> {
  const { place, value } = draft;
  const fixed = Object.fromEntries(
    Object.entries(kind.schema.properties as Record<string, Schema>)
      .map(([key, schema]) => [key, value[key] ?? (key in value ? null : schema.default)])
      .filter(([, option]) => option !== undefined),
  ) as Options;

  const templates: { key: string; text: string; markdown: boolean }[] = [];
  for (const [key, style] of Object.entries(kind.templates ?? {})) {
    const written = value[key];
    if (typeof written !== "string") continue;
    templates.push({ key, text: await readTemplate(written, place.at(key), pages), markdown: style === "markdown" });
  }
  let ending = kind.footerOn && value.footer !== false ? footer : "";
  if (typeof value.footer === "string") ending = await readTemplate(value.footer, place.at("footer"), pages);
  const texts = [...templates.map(({ text }) => text), ending];

  const action: Action = {
    kind: kind.kind,
    name: value.name,
    dryRun: value.dryRun ?? false,
    filters: compileFilters(draft),
    quotesRules: texts.some(quotesRules),
    async options(scene) {
      const options = { ...fixed };
      if (templates.length === 0) return options;
      const view = await templateView(scene, texts);
      for (const { key, text, markdown } of templates) {
        const body = renderTemplate(text, view, { markdown });
        options[key] = body;
        if (key !== kind.footerOn || ending === "" || body.trim() === "") continue;
        // Also kept by itself, so that an embed can quote the text without it.
        options.footer = `\n\n${renderTemplate(ending, view, { markdown }).trim()}`;
        options[key] = body.trimEnd() + options.footer;
      }
      return options;
    },
  };
  return { action, texts };
}
