import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeText, unwrapWikiText } from "../src/config/decode.js";

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const utf16be = (text: string) => Buffer.from(text, "utf16le").swap16();

describe("decodeText", () => {
  const encodings = {
    "UTF-8": (text: string) => Buffer.from(text),
    "UTF-8 with a mark": (text: string) => Buffer.from(`\uFEFF${text}`),
    "UTF-16 with a mark": (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "big-endian UTF-16 with a mark": (text: string) => utf16be(`\uFEFF${text}`),
    "UTF-16 without a mark": (text: string) => Buffer.from(text, "utf16le"),
    "big-endian UTF-16 without a mark": utf16be,
  };

  test.each(Object.entries(encodings))("%s reads the same with any line ending", (_, encode) => {
    const value = fc.string({ unit: fc.constantFrom("a", " ", "é", "€", "я", "語", "😀"), maxLength: 12 });
    fc.assert(
      fc.property(fc.array(value, { minLength: 1 }), fc.constantFrom("\n", "\r\n", "\r"), (values, ending) => {
        const lines = values.map((each) => `name: ${each}`);
        expect(decodeText(encode(lines.join(ending)))).toBe(lines.join("\n"));
      }),
      runs,
    );
  });

  test("Windows-1252 keeps its euro sign and curly quotes", () => {
    expect(decodeText(Buffer.from("caf\xe9 \x93\x805\x94", "latin1"))).toBe("café “€5”");
  });

  test("a stray byte in a UTF-8 file leaves its other letters alone", () => {
    const bytes = Buffer.concat([Buffer.from("größe 語 "), Buffer.from("caf\xe9", "latin1")]);
    expect(decodeText(bytes)).toBe("größe 語 café");
  });

  test("any bytes give text without carriage returns", () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => !decodeText(bytes).includes("\r")),
      runs,
    );
    expect(decodeText(new Uint8Array())).toBe("");
  });
});

describe("unwrapWikiText", () => {
  const config = "checks:\n  - name: Spam\n\n    kind: comment";
  const indented = (margin: string) => config.replace(/^(?=.)/gm, margin);

  test.each([
    ["a fence", `\`\`\`yaml\n${config}\n\`\`\``, `\n${config}\n`],
    ["a fence of tildes", `~~~\n${config}\n~~~`, `\n${config}\n`],
    ["a fence that is never closed", `\`\`\`\n${config}`, `\n${config}`],
    ["a fence amid prose", `Our rules.\n\`\`\`\n${config}\n\`\`\`\nAsk first.`, `\n\n${config}\n\n`],
    ["four spaces", indented("    "), config],
    ["a tab", indented("\t"), config],
    ["an indent amid prose", `Our rules.\n\n${indented("    ")}\n\nAsk first.`, `\n\n${config}\n\n`],
  ])("takes a config out of %s, and every line keeps its number", (_, page, expected) => {
    expect(unwrapWikiText(page)).toBe(expected);
  });

  test.each([
    ["a plain config", config],
    ["a fence inside a comment's text", "content: |\n  ```\n  code\n  ```"],
    ["a key outside the fence", `dryRun: true\n\`\`\`\n${config}\n\`\`\``],
    ["a key above an indented block", "checks:\n\n    - name: Spam"],
    ["JSON indented by four", '{\n\n    "checks": []\n\n}'],
    ["two fenced blocks", "```\na: 1\n```\n```\nb: 2\n```"],
  ])("leaves %s as it is", (_, page) => {
    expect(unwrapWikiText(page)).toBe(page);
  });

  test("never changes the number of lines", () => {
    const line = fc.constantFrom("```", "~~~", "", "prose", "key: 1", "    key: 1", "\t- item", "{", "}");
    fc.assert(
      fc.property(fc.array(line, { minLength: 1 }), (lines) => {
        expect(unwrapWikiText(lines.join("\n")).split("\n")).toHaveLength(lines.length);
      }),
      runs,
    );
  });
});
