import type { Lacks, Problem } from "../model/config.js";
import type { Dialect, Site } from "../rules/rule.js";
import type { Complain, Tree } from "./text/tree.js";

/** What all the places of one config share. */
export interface Surroundings {
  dialect: Dialect;
  criteria: Site["criteria"];
  lacks?: Lacks;
}

export type Block = Record<string, unknown>;

export function isBlock(value: unknown): value is Block {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The order of a block's keys does not count. */
export function isSame(a: unknown, b: unknown): boolean {
  const sorted = (_: string, part: unknown): unknown =>
    isBlock(part) ? Object.fromEntries(Object.entries(part).sort(([x], [y]) => (x < y ? -1 : 1))) : part;
  return JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
}

/** A value in a config's text, and the way to report a problem there. */
export class Place implements Site {
  readonly #around: Surroundings;
  readonly #tree: Tree;
  readonly #complain: Complain;
  /** The keys that lead here from the top of its page. */
  readonly path: readonly string[];

  constructor(around: Surroundings, tree: Tree, complain: Complain, path: readonly string[] = []) {
    this.#around = around;
    this.#tree = tree;
    this.#complain = complain;
    this.path = path;
  }

  get value(): unknown {
    return this.#tree.value;
  }

  get dialect(): Dialect {
    return this.#around.dialect;
  }

  /** The entries of a list, or none. */
  get entries(): Place[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.at(index)) : [];
  }

  /** This place, with problems pointing at its key and not at its value. */
  get key(): Place {
    const offset = this.#tree.keyOffset ?? this.#tree.offset;
    return new Place(this.#around, { ...this.#tree, offset }, this.#complain, this.path);
  }

  /** A key that is not there has no value, and its problems point at the nearest thing that is. */
  at(...path: (string | number)[]): Place {
    const keys = path.map(String);
    const tree = keys.reduce(
      (parent, key) => parent.children.get(key) ?? { ...parent, value: undefined, children: new Map() },
      this.#tree,
    );
    return new Place(this.#around, tree, this.#complain, [...this.path, ...keys]);
  }

  /** This place, with its problems going to `listener` alone. */
  muted(listener: Complain = () => {}): Place {
    return new Place(this.#around, this.#tree, listener, this.path);
  }

  criteria(name: string): ReturnType<Site["criteria"]> {
    return this.#around.criteria(name);
  }

  error(message: string): void {
    this.#report("error", message);
  }

  warn(message: string): void {
    this.#report("warning", message);
  }

  note(message: string): void {
    this.#report("note", message);
  }

  needs(name: string, value: unknown): void {
    const obstacle = this.#around.lacks?.(name, value);
    if (obstacle) this.warn(obstacle);
  }

  #report(severity: Problem["severity"], message: string): void {
    const { value, offset, keyOffset, depth } = this.#tree;
    // A block's own text starts on the next line, and an empty value has none.
    this.#complain(severity, depth > 0 || value === null ? (keyOffset ?? offset) : offset, message);
  }
}
