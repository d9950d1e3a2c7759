import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { envExample } from "../bot/variables.js";
import { decodeText } from "../config/decode.js";

/** Sets one variable in a `.env` file that only its owner can read. Every other line stays as it is. */
export function saveVariable(file: string, name: string, value: string): void {
  const lines = (existsSync(file) ? decodeText(readFileSync(file)) : envExample()).split("\n");
  const assignment = new RegExp(`^\\s*(export\\s+)?${name}\\s*=`);
  // Of two assignments the last counts.
  let at = lines.findLastIndex((line) => assignment.test(line));
  if (at === -1) at = lines.findIndex((line) => line.startsWith(`#${name}=`));
  if (at === -1) at = lines.push("", "") - 2;
  lines[at] = `${name}=${quoted(value)}`;

  const draft = `${file}.${process.pid}.part`;
  try {
    writeFileSync(draft, lines.join("\n"), { mode: 0o600, flag: "wx" });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

function quoted(value: string): string {
  if (!/[\s#'"`]/.test(value)) return value;
  const quote = ["'", "`", '"'].find((mark) => !value.includes(mark)) ?? "";
  return quote + value + quote;
}
