import fc from "fast-check";
import { expect, test } from "vitest";
import { diffLines } from "../src/notify/diff.js";

test("both texts can be read back from their differences", () => {
  const text = fc.array(fc.constantFrom("a", "b", "c", "  d"), { maxLength: 12 }).map((lines) => lines.join("\n"));
  fc.assert(
    fc.property(text, text, (before, after) => {
      fc.pre(before !== after);
      const lines = diffLines(before, after, 99);
      const without = (sign: string) => lines.flatMap((line) => (line.sign === sign ? [] : line.text)).join("\n");
      expect([without("+"), without("-")]).toEqual([before, after]);
    }),
    { seed: 7 },
  );
});

test("lines far from a change are left out, and line ends are no change", () => {
  const lines = diffLines("1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n7", "0\n1\n2\n3\n4\n5\n7\n", 1);
  expect(lines.map(({ sign, text }) => sign + text)).toEqual(["+0", " 1", "…", " 5", "-6", " 7"]);
});
