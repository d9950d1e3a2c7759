import { Unavailable } from "../../model/errors.js";
import type { Scene } from "../../rules/compiled.js";
import { escapeRedditMarkdown } from "../../rules/markdown.js";
import { address, redditName } from "../../rules/template-view.js";
import { closest } from "../wording.js";
import type { Condition } from "./conditions.js";
import type { Passage, RuleFile } from "./parse.js";
import { type LookUp, thingLookUps } from "./thing.js";

export type Format = (scene: Scene) => Promise<string>;

interface Variable extends Pick<LookUp, "form"> {
  read(scene: Scene): ReturnType<LookUp["read"]>;
}

const TOKEN = /\{\{|\}\}|\{[^{}\n]*\}|[{}]|[^{}]+/g;
const PLACEHOLDER = /^\{(?<path>[^!:]*)(?:!s)?(?::(?:\.(?<length>\d+))?[sd]?)?\}$/;

/**
 * Reads a Python format string. A placeholder is only ever a key into a table, so it can reach nothing else.
 * One that cannot be filled in stays as it is written.
 */
export function compileFormat(
  template: Passage,
  shownAs: "markdown" | "plain",
  file: RuleFile,
  conditions: Condition[],
): Format {
  const variables = variablesOf(file, conditions);
  const parts = Array.from(template.text.matchAll(TOKEN), ({ 0: token, index }): string | Format => {
    if (token === "{{" || token === "}}") return token.charAt(0);
    if (!/[{}]/.test(token)) return token;

    const { path, length } = PLACEHOLDER.exec(token)?.groups ?? {};
    const variable = variables.get(path?.replace(/^(rule|matches)\[[^\]]*/, (key) => key.toLowerCase()) ?? "");
    if (variable) return (scene) => fill(variable, scene, shownAs, Number(length ?? Infinity));
    template.slice(index).report("warning", `${token} is sent as it is written. ${advice(token, path, variables)}`);
    return token;
  });

  return async (scene) => {
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : await part(scene);
    return text;
  };
}

function variablesOf(file: RuleFile, conditions: Condition[]): Map<string, Variable> {
  const variables = new Map<string, Variable>([...thingLookUps].map(([path, lookUp]) => [`thing.${path}`, lookUp]));
  variables.set("rule[_filename]", { read: () => file.name });
  for (const [key, { value }] of file.headers) {
    variables.set(`rule[${key}]`, { form: "markdown", read: () => value.text });
  }
  for (const { name, groups } of conditions.filter(({ negated }) => !negated)) {
    for (const group of groups) {
      variables.set(`matches[${name.toLowerCase()}][${group}]`, {
        read({ rules }) {
          const found = rules.find((rule) => rule.name === name)?.data?.[group];
          return typeof found === "string" ? found : undefined;
        },
      });
    }
  }
  return variables;
}

async function fill(variable: Variable, scene: Scene, shownAs: "markdown" | "plain", length: number): Promise<string> {
  const value = await readOrNothing(variable, scene);
  if (typeof value === "number") return String(value);
  if (typeof value === "boolean") return value ? "True" : "False";

  // The two characters mark a value that an earlier action supplies, which a user's text must not imitate.
  const text = Array.from(value?.replace(/[\uE000\uE001]/g, "") ?? "")
    .slice(0, length)
    .join("");
  if (variable.form === "markdown" || shownAs === "plain") return text;
  if (variable.form === "address") return address(text).markdown;
  return variable.form === "name" ? redditName(text).markdown : escapeRedditMarkdown(text);
}

/** The rule has matched by now, and a gap in its message is no reason to leave the item up. */
async function readOrNothing(variable: Variable, scene: Scene): Promise<Awaited<ReturnType<Variable["read"]>>> {
  try {
    return await variable.read(scene);
  } catch (error) {
    if (error instanceof Unavailable) return null;
    throw error;
  }
}

function advice(token: string, path: string | undefined, variables: Map<string, Variable>): string {
  if (token.length === 1) return `For a brace, write ${token}${token}.`;
  if (path === undefined) return "Of Python's formats only a length is supported, as in {thing.body:.200}.";
  const known = [...variables.keys()];
  const matches = known.filter((name) => name.startsWith("matches")).map((name) => `{${name}}`);
  const otherwise = path.startsWith("matches")
    ? `This rule has ${matches.join(", ") || "no matches to offer"}.`
    : "It is not among the placeholders, such as {thing.author.name} and {thing.permalink}.";
  const meant = closest(path, known);
  return meant ? `Did you mean "${meant}"?` : otherwise;
}
