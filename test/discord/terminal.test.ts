import fc from "fast-check";
import { expect, test } from "vitest";
import { terminalChat } from "../../src/bot/terminal-chat.js";
import { drawMessage } from "../../src/notify/terminal.js";

const plain = { colour: false, width: 40 };
const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 100) };

const everywhere = (text: string) => ({
  text: `${text} [${text}](https://a.test/${text}) \`${text}\``,
  embeds: [
    {
      title: text,
      url: text,
      description: text,
      author: { name: text },
      fields: [{ name: text, value: text }],
      footer: { text },
    },
  ],
  buttons: [[{ id: "a:1", label: text }]],
  files: [{ name: text, text }],
});

test("a message is drawn as a reader sees it, within the width", () => {
  const embed = {
    title: "Removed: \\*free\\* seeds",
    description: "> Buy my **seeds**, the best that you will find anywhere",
    fields: [
      { name: "Author", value: "[u/a\\_b](https://a.test/u)" },
      { name: "Why", value: "- too new\n- since <t:1800000000:d>" },
    ],
    footer: { text: "t3_a_b" },
  };
  const buttons = [
    { id: "undo:1", label: "Undo", disabled: true },
    { id: "why:1", label: "Why" },
  ];
  expect(drawMessage({ ping: true, text: "Look", embeds: [embed], buttons: [buttons] }, plain).split("\n")).toEqual([
    "@moderators Look",
    "▌ Removed: *free* seeds",
    "▌ │ Buy my seeds, the best that you will",
    "▌ │ find anywhere",
    "▌ Author: u/a_b (https://a.test/u)",
    "▌ Why",
    "▌ • too new",
    "▌ • since 15 Jan 2027",
    "▌ t3_a_b",
    "( Undo ) [ Why ]",
  ]);
});

test.each([false, true])("control characters in users' text never reach the terminal (colour %s)", (colour) => {
  const controls = ["\u001B", "\u0007", "\r", "\b", "\0", "\u007F", "\u009B", "\u009D", "\u202E", "\u2066"];
  const piece = fc.constantFrom(...controls, "[2J", "]0;title", "[31m", "word", "*", "\\");
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const harmless = pieces.filter((each) => !controls.includes(each));
      const draw = (parts: string[]) => drawMessage(everywhere(`a${parts.join("")}z`), { colour, width: 40 });
      expect(draw(pieces)).toBe(draw(harmless));
    }),
    runs,
  );
});

test("wrapping loses no word, whatever kind of space stands between", () => {
  const piece = fc.constantFrom("word", "種を買う", "🌱", "x".repeat(50), " ", "\u3000", "\u00A0", "\n");
  const letters = (text: string) => text.replace(/\s/g, "");
  fc.assert(
    fc.property(fc.array(piece, { size: "medium" }), (pieces) => {
      const text = pieces.join("");
      expect(letters(drawMessage({ text }, plain))).toBe(letters(text));
    }),
    runs,
  );
});

test("the terminal's chat prints posts and edits, without buttons or pings", async () => {
  let printed = "";
  const chat = terminalChat((text) => {
    printed += text;
  });
  const place = { channel: "notifications" } as const;
  const id = await chat.send(place, { text: "Held", ping: true, buttons: [[{ id: "a:1", label: "Release" }]] }, "n");
  await chat.edit(place, id, { text: "Released" });
  expect(printed).toBe("Held\n\nUpdated:\nReleased\n\n");
});
