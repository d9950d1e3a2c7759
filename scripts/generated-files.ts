import { envExample } from "../src/bot/variables.js";
import { botRulesSchema } from "../src/bot-rules/standard.js";
import { configSchema } from "../src/config/schema.js";
import { referencePage } from "./reference/page.js";

/** Each file that is made from the declarations, by its path from the project's root. */
export function generatedFiles(): Record<string, string> {
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  return {
    "schema/config.schema.json": json(configSchema),
    "schema/bot-rules.schema.json": json(botRulesSchema),
    ".env.example": envExample(),
    "docs/reference.md": referencePage(),
  };
}
