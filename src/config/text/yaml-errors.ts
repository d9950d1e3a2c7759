import type { ErrorCode, YAMLError } from "yaml";
import { CURLY_QUOTES, Unreadable } from "./tree.js";

const INDENT = "This line does not line up with those around it. The keys of one block must start in the same column.";
const COLON = `A text that holds ": " must be put in quotes.`;

export const BARE_COMPARISON = "A comparison that starts with > must be put in quotes, such as '> 5'.";

const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: "Inside double quotes a backslash starts an escape. Put a pattern in single quotes: '\\d+'.",
  BAD_INDENT: INDENT,
  BLOCK_AS_IMPLICIT_KEY: COLON,
  MULTILINE_IMPLICIT_KEY: `A key on this line lacks its ": ", or the line is indented wrongly.`,
};

/** The parser's own messages speak of implicit keys and flow scalars, so each is put in a moderator's words. */
export function explainYaml(text: string, { code, message, pos: [offset] }: YAMLError): Unreadable {
  const start = text.slice(0, offset).lastIndexOf("\n") + 1;
  const [line = ""] = text.slice(start).split("\n", 1);
  const at = (pattern: RegExp, cause: string): Unreadable | undefined => {
    const found = pattern.exec(line);
    return found ? new Unreadable(start + found.index + found[0].length - 1, cause) : undefined;
  };
  if (/Missing closing .?quote/.test(message)) return unclosedQuote(text, offset);
  return (
    at(/^ *\t/, "This line is indented with a tab, and YAML takes only spaces. Replace the tab with spaces.") ??
    at(
      /^ *(-|[- ]*\w+:)?\u00A0/,
      "This is a no-break space, as pasted from a web page. Retype it as an ordinary one.",
    ) ??
    at(/[:,[-] [“”‘’„]/, CURLY_QUOTES) ??
    at(/[:-] >(?==| *\d)/, BARE_COMPARISON) ??
    at(/: '(?:[^']|'')*'(?=[a-z])/i, "This apostrophe ends the quoted text. Write it twice, as in 'don''t'.") ??
    at(/[:-] [!@`%]/, "A text that starts with this sign must be put in quotes.") ??
    at(/^[ -]*\w+: [[{](?=.*[\]}] *[^\s,\]}#])/, "A text that starts with a bracket must be put in quotes.") ??
    misaligned(text, start, offset, code) ??
    new Unreadable(offset, causeOf(code, message))
  );
}

/** A line too far left is reported at its margin, and one too far right as part of the value above it. */
function misaligned(text: string, start: number, offset: number, code: ErrorCode): Unreadable | undefined {
  const [line = "", next = ""] = text.slice(start).split("\n", 2);
  const margin = line.search(/\S/);
  if (offset - start < margin || (code === "UNEXPECTED_TOKEN" && offset - start === margin)) {
    return new Unreadable(start + margin, INDENT);
  }
  const hasColon = /:( |$)/.test(line.slice(offset - start));
  if (code !== "BLOCK_AS_IMPLICIT_KEY" || hasColon || next.trim() === "") return undefined;
  return new Unreadable(start + line.length + 1 + next.search(/\S/), INDENT);
}

function causeOf(code: ErrorCode, message: string): string {
  if (/^Flow (map|sequence).* end with/.test(message)) return "A { or [ before this place is never closed.";
  if (/^Missing , /.test(message)) return "A comma is missing before this.";
  if (/need to be followed by map values/.test(message)) return `A key on this line lacks its ": ".`;
  return CAUSES[code] ?? "YAML cannot be read from here on. Check this line's indent, colons and quotes.";
}

/** The parser reports where it gave up, which may be many lines below the opening quote. */
function unclosedQuote(text: string, offset: number): Unreadable {
  const opening = [...text.slice(0, offset).matchAll(/[:,[-] ["']/g)].at(-1);
  const start = opening ? opening.index + 2 : offset;
  const isCurly = /^.*[”’]\s*$/.test(text.slice(start).split("\n", 1).join(""));
  return new Unreadable(start, isCurly ? CURLY_QUOTES : "This quote is never closed.");
}
