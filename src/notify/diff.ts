export interface DiffLine {
  /** `…` stands for lines that are the same and are left out. */
  sign: "+" | "-" | " " | "…";
  text: string;
}

/** Past this many pairs of lines, the changed stretch is shown as replaced whole. */
const MOST_PAIRS = 4_000_000;

/** The lines that differ, each stretch with `context` lines around it. */
export function diffLines(before: string, after: string, context: number): DiffLine[] {
  const split = (text: string): string[] => (text === "" ? [] : text.trimEnd().split(/\r?\n/));
  const [old, now] = [split(before), split(after)];
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;

  const all = [
    ...signed(" ", old.slice(0, head)),
    ...align(old.slice(head, old.length - tail), now.slice(head, now.length - tail)),
    ...signed(" ", old.slice(old.length - tail)),
  ];
  const isNearChange = (index: number): boolean =>
    all.slice(Math.max(0, index - context), index + context + 1).some(({ sign }) => sign !== " ");
  const kept: DiffLine[] = [];
  for (const [index, line] of all.entries()) {
    if (!isNearChange(index)) continue;
    if (kept.length > 0 && !isNearChange(index - 1)) kept.push({ sign: "…", text: "" });
    kept.push(line);
  }
  return kept;
}

/** By their longest common subsequence. */
function align(old: string[], now: string[]): DiffLine[] {
  if (old.length * now.length > MOST_PAIRS) return [...signed("-", old), ...signed("+", now)];
  const width = now.length + 1;
  const table = new Uint16Array((old.length + 1) * width);
  const common = (i: number, j: number): number => table[i * width + j] ?? 0;
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = now.length - 1; j >= 0; j--) {
      table[i * width + j] =
        old[i] === now[j] ? common(i + 1, j + 1) + 1 : Math.max(common(i + 1, j), common(i, j + 1));
    }
  }
  const lines: DiffLine[] = [];
  let [i, j] = [0, 0];
  while (i < old.length && j < now.length) {
    const sign = old[i] === now[j] ? " " : common(i + 1, j) >= common(i, j + 1) ? "-" : "+";
    lines.push({ sign, text: (sign === "+" ? now[j] : old[i]) ?? "" });
    if (sign !== "+") i++;
    if (sign !== "-") j++;
  }
  return [...lines, ...signed("-", old.slice(i)), ...signed("+", now.slice(j))];
}

function signed(sign: DiffLine["sign"], texts: string[]): DiffLine[] {
  return texts.map((text) => ({ sign, text }));
}
