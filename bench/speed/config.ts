import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { times } from "../pictures/dice.js";

const COMMENT_CHECKS = `
  - name: Scam
    kind: comment
    rules: [{ kind: regex, criteria: [{ regex: '/free\\s+gift\\s*cards?/i' }] }]
    actions: [{ kind: remove }]
  - name: Young account
    kind: comment
    authorIs: { include: [{ age: "< 7 days" }] }
    actions: [{ kind: report, content: The account is less than a week old }]
  - name: Flood
    kind: comment
    rules: [{ kind: repeatActivity, threshold: ">= 4", window: 3 days }]
    actions: [{ kind: remove }]
`;

const MODMAIL = {
  answers: [
    { name: "appeal", examples: ["Why am I banned?", "Please unban me"], reply: "Here is how to appeal." },
    { name: "flair", examples: ["How do I get a flair?", "Change my flair"], reply: "Here is how to set a flair." },
  ],
};

/** The example ladder, three checks for comments, and modmail. Each copy of the checks has rules of its own. */
export function configText(copies: number = 1): string {
  const ladder = readFileSync(new URL("../../examples/ladder/config.yaml", import.meta.url), "utf8");
  const { checks } = parse(ladder + COMMENT_CHECKS) as { checks: unknown[] };
  const names = [...JSON.stringify(checks).matchAll(/"name":"(.+?)"/g)].map(([, name]) => name);
  const copy = (serial: number): unknown[] =>
    JSON.parse(JSON.stringify(checks), (_, value: unknown) =>
      serial > 0 && typeof value === "string" && names.includes(value) ? `${value} ${serial}` : value,
    ) as unknown[];
  return JSON.stringify({ limits: false, checks: times(copies, copy).flat(), modmail: MODMAIL });
}
