import { LIMITS } from "../../src/config/limits.js";
import { actionWords } from "../../src/config/rule-files/actions.js";
import { fields } from "../../src/config/rule-files/fields.js";
import { thingLookUps } from "../../src/config/rule-files/thing.js";
import * as shapes from "../../src/config/shapes.js";
import { templateVariables } from "../../src/config/template-variables.js";
import type { ActionDeclaration } from "../../src/model/action-declaration.js";
import { durationParts, durationSchema } from "../../src/model/duration.js";
import { listSchemasOf } from "../../src/rules/filters/filter.js";
import { authorCriteriaSchema, itemCriteriaSchema } from "../../src/rules/filters/index.js";
import { ruleKinds } from "../../src/rules/kinds/index.js";
import type { RuleKind } from "../../src/rules/rule.js";
import { subredditsSchema } from "../../src/rules/subreddits.js";
import { windowSchema } from "../../src/rules/window-schema.js";
import { code, keysTable, type Schema, table } from "./tables.js";

type Blocks = (string | false | undefined)[];

const SECTIONS: Record<string, () => Blocks> = {
  Config: config,
  Rules: () => [
    contents(ruleKinds),
    "Every rule takes `kind` and these keys:",
    keysTable(shapes.ruleBase),
    ...ruleKinds.flatMap(rule),
  ],
  Filters: filters,
  Actions: () => [
    contents(shapes.configActionKinds),
    "Every action takes `kind` and these keys:",
    keysTable(shapes.actionBase),
    ...shapes.configActionKinds.flatMap(action),
  ],
  Values: values,
  "Template variables": () => [pairs("Variable", templateVariables)],
  "Rule files": ruleFiles,
};

export function referencePage(): string {
  const blocks = [
    "<!-- Made by `npm run generate`. Edit the declarations in src, not this page. -->",
    "# Config reference",
    "Every key that a config takes. [Writing rules](rules.md) shows how they fit together. `a.b` is the key `b` inside `a`, and `a[].b` is `b` inside each entry of the list `a`.",
    Object.keys(SECTIONS).map(link).join(" · "),
    ...Object.entries(SECTIONS).flatMap(([title, section]) => [`## ${title}`, ...section()]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function config(): Blocks {
  return [
    keysTable(shapes.configShape),
    "### Run",
    keysTable(shapes.runShape, ["filterCriteriaDefaults"]),
    "Its own `filterCriteriaDefaults` take the place of the config's.",
    "### Check",
    keysTable(shapes.checkShape),
    "### Rule set",
    keysTable(shapes.ruleSetShape),
    "### Size limits",
    "A config that is past one of these is refused.",
    table(
      ["What", "Limit"],
      Object.entries({
        "Characters in one file or page": LIMITS.characters,
        "Lists and blocks inside one another": LIMITS.nesting,
        "Uses of YAML aliases in one file or page": LIMITS.aliases,
        "Values in all, counted each time that an alias or a fragment repeats them": LIMITS.values,
        "Wiki pages with templates and fragments": LIMITS.pages,
      }).map(([what, limit]) => [what, limit.toLocaleString("en")]),
    ),
  ];
}

function rule({ kind, schema, variables, postsOnly }: RuleKind): Blocks {
  return [
    `### ${kind}`,
    `${descriptionOf(schema)}${postsOnly ? " For posts only." : ""}`,
    keysTable(schema),
    variables && pairs("Template variable", variables, "rules.NAME."),
  ];
}

function action(declaration: ActionDeclaration): Blocks {
  const { kind, schema, templates } = declaration;
  const { footer } = shapes.actionShape(declaration).properties;
  return [
    `### ${kind}`,
    descriptionOf(schema),
    keysTable({ ...schema, properties: { ...schema.properties, ...(footer && { footer }) } }),
    templates && `[Templates](#template-variables): ${codes(Object.keys(templates))}.`,
  ];
}

function filters(): Blocks {
  const lists = Object.entries(listSchemasOf(itemCriteriaSchema)).map(([key, list]) => [key, descriptionOf(list)]);
  return [
    "`authorIs` and `itemIs` each take a list of criteria, which means `include`, or a block with these keys. A criteria matches when all of its keys do. `{ name, criteria }` gives one a name, and that name stands for it in other filters.",
    pairs("Key", Object.fromEntries(lists)),
    ...Object.entries({ Author: authorCriteriaSchema, Item: itemCriteriaSchema }).flatMap(([title, schema]) => [
      `### ${title} criteria`,
      descriptionOf(schema),
      keysTable(schema),
    ]),
  ];
}

function values(): Blocks {
  const blockIn = ({ anyOf = [] }: Schema): Schema => anyOf.find(({ properties }) => properties) ?? {};
  return [
    "### Comparison",
    'One of `<`, `<=`, `>` and `>=`, then a number, a percentage or, for an age, a duration: `"> 5"`, `"<= 30%"`, `"< 7 days"`. YAML needs the quotes. Percentages are not rounded, so 1 of 3 is `"> 33%"`.',
    "### Duration",
    `${descriptionOf(durationSchema)} The units are ${codes(Object.keys(durationParts))}. A month is 30 days and a year 365.`,
    "### Window",
    `${descriptionOf(windowSchema())} Write a number, a [duration](#duration) or a block with these keys:`,
    keysTable(blockIn(windowSchema() as Schema)),
    "### Subreddit",
    "A name, in any case and with or without `r/`, a `/pattern/`, or a block with these keys:",
    keysTable(blockIn(subredditsSchema("").items)),
  ];
}

function ruleFiles(): Blocks {
  const own = [...thingLookUps.keys()].filter((path) => !path.startsWith("submission."));
  return [
    "The fields that a [`.rule` file](rules.md#use-rule-files) can search:",
    pairs("Field", Object.fromEntries(fields.map(({ name, description }) => [name, description]))),
    `The words of \`Actions\`: ${codes([...actionWords.keys()])}.`,
    `What may follow \`thing.\` in a message: ${codes(own.sort())}. For a comment, \`thing.submission.\` leads to its post.`,
  ];
}

function pairs(heading: string, meanings: Readonly<Record<string, string>>, prefix = ""): string {
  return table(
    [heading, "Meaning"],
    Object.entries(meanings).map(([name, meaning]) => [code(prefix + name), meaning]),
  );
}

function contents(kinds: readonly { kind: string }[]): string {
  return kinds.map(({ kind }) => link(kind)).join(" · ");
}

function link(title: string): string {
  return `[${title}](#${title.toLowerCase().replaceAll(" ", "-")})`;
}

function codes(words: string[]): string {
  return words.map(code).join(", ");
}

function descriptionOf(schema: object): string {
  return (schema as Schema).description ?? "";
}
