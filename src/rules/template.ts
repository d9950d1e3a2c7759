import Mustache from "mustache";
import { messageOf } from "../model/errors.js";
import type { Scene } from "./compiled.js";
import { escapeRedditMarkdown } from "./markdown.js";
import { Trusted, viewOf } from "./template-view.js";

/** Puts every value in through one function, so that `{{{...}}}` and `{{&...}}` are as safe as `{{...}}`. */
class Writer extends Mustache.Writer {
  readonly #markdown: boolean;

  constructor(markdown: boolean) {
    super();
    this.#markdown = markdown;
  }

  override escapedValue([, name = ""]: string[], context: Mustache.Context): string {
    const value: unknown = context.lookup(name);
    if (value instanceof Trusted) return this.#markdown ? value.markdown : value.plain;
    // These two characters mark a value that an earlier action supplies, which a user's text must not imitate.
    const text = shown(value).replace(/[\uE000\uE001]/g, "");
    return this.#markdown && typeof value !== "number" ? escapeRedditMarkdown(text) : text;
  }

  override unescapedValue(token: string[], context: Mustache.Context): string {
    return this.escapedValue(token, context);
  }
}

/** A percentage brings its sign, and ContextMod's own examples write another after some of them. */
const SECOND_SIGN = /((?:Percent|Percentage|percentRange) *\}{2,3})%/g;

const writers = { markdown: new Writer(true), plain: new Writer(false) };

function shown(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return value.map(shown).join(", ");
  if (typeof value !== "object" || value === null) return "";
  return "text" in value ? shown(value.text) : JSON.stringify(value);
}

export function renderTemplate(template: string, view: object, { markdown }: { markdown: boolean }): string {
  return writers[markdown ? "markdown" : "plain"].render(template.replace(SECOND_SIGN, "$1"), view);
}

/** Asks Reddit only for what the templates name. */
export function templateView(scene: Scene, templates: string[]): Promise<object> {
  return viewOf(scene, new Set(templates.flatMap(wordsOf)));
}

/** Whether its text depends on which rules ran and on what they counted. */
export function quotesRules(template: string): boolean {
  return wordsOf(template).some((word) => ["rules", "ruleSummary", "violations"].includes(word));
}

export function templateProblem(template: string): string | undefined {
  try {
    Mustache.parse(template);
    return undefined;
  } catch (error) {
    const [, fault, name] = /^(Unclosed|Unopened) section "(.*)"/.exec(messageOf(error)) ?? [];
    if (fault === "Unclosed") return `The template opens a section {{#${name}}} and never closes it with {{/${name}}}.`;
    if (fault) return `The template closes a section {{/${name}}} that it never opened.`;
    return "The template has a {{ without its closing }}.";
  }
}

/** Each part of each dotted name, since sections make whole paths unknowable. `item.age` is kept from the author's. */
function wordsOf(template: string): string[] {
  const walk = (spans: Mustache.TemplateSpans): string[] =>
    spans.flatMap(([type, name, , , inner]) => [
      ...(type === "text" || type === "!" || name === "item.age" ? [] : name.split(".")),
      ...(Array.isArray(inner) ? walk(inner) : []),
    ]);
  return templateProblem(template) ? [] : walk(Mustache.parse(template));
}
