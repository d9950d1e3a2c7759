import type { AST } from "@eslint-community/regexpp";

/** The parts of a pattern that cannot backtrack are left to the built-in engine, which knows Unicode's tables. */
export function characterTest(node: AST.Element, flags: string): (code: number) => boolean {
  if (node.type === "Character" && !flags.includes("i")) return (code) => code === node.value;
  const source = node.type === "Character" ? literal(String.fromCodePoint(node.value)) : node.raw;
  const regex = new RegExp(source, sticky(flags));
  const known: (boolean | undefined)[] = [];
  return (code) => (known[code] ??= holdsAt(regex, String.fromCodePoint(code), 0));
}

export function assertionTest(source: string, flags: string): (text: string, at: number) => boolean {
  const regex = new RegExp(source, sticky(flags));
  return (text, at) => holdsAt(regex, text, at);
}

export function sameCapture(captured: string, found: string, flags: string): boolean {
  if (captured === found || !flags.includes("i")) return captured === found;
  return captured.length === found.length && new RegExp(literal(captured), sticky(flags)).test(found);
}

function holdsAt(regex: RegExp, text: string, at: number): boolean {
  regex.lastIndex = at;
  return regex.test(text);
}

function sticky(flags: string): string {
  return `${flags.replace(/[gyd]/g, "")}y`;
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
