import type { Problem } from "../../model/config.js";
import { LIMITS } from "../limits.js";
import { quoted } from "../wording.js";

/** A value, with where it and each of its parts stand in the text. */
export interface Tree {
  value: unknown;
  offset: number;
  keyOffset?: number;
  children: Map<string, Tree>;
  /** How many values it holds and how deep they go, with aliases written out. */
  size: number;
  depth: number;
}

export type Complain = (severity: Problem["severity"], offset: number, message: string) => void;

/** The text cannot be read any further. */
export class Unreadable extends Error {
  override readonly name = "Unreadable";
  readonly offset: number;

  constructor(offset: number, message: string) {
    super(message);
    this.offset = offset;
  }
}

export const TOO_DEEP = `Lists and blocks are nested more than ${LIMITS.nesting} deep here, which is the limit.`;
export const TOO_MANY_VALUES = `With its aliases and fragments written out, the config has more than ${LIMITS.values} values, which is the limit.`;
export const CURLY_QUOTES = `Curly quotes do not work as quotes in a config. Retype them as straight ones: ' or ".`;

export function leaf(value: unknown, offset: number): Tree {
  return { value, offset, children: new Map(), size: 1, depth: 0 };
}

export function branch(shape: "list" | "block", children: Map<string, Tree>, offset: number): Tree {
  const parts = [...children.values()];
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
  if (size > LIMITS.values) throw new Unreadable(offset, TOO_MANY_VALUES);
  if (depth > LIMITS.nesting) throw new Unreadable(offset, TOO_DEEP);
  const value =
    shape === "list"
      ? parts.map((part) => part.value)
      : Object.fromEntries([...children].map(([key, part]) => [key, part.value]));
  return { value, offset, children, size, depth };
}

export function repeatedKey(key: string): string {
  return `${quoted(key)} stands twice in this block, and only one can count. Delete one, or start a new list entry.`;
}
