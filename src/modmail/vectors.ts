import type { Features } from "../model/mail-record.js";

/** A sparse vector, no longer than 1. */
export type Vector = Map<number, number>;

/** Words' share of a similarity. Letter runs, which survive typos, have the rest. */
const WORD_SHARE = 0.6;

/**
 * TF-IDF over the examples. A feature that no example has still adds to a text's length, so a message that is mostly
 * about something else comes out far from every answer.
 */
export function vectoriser(examples: Features[]): (features: Features) => Vector {
  const counts = new Map<number, number>();
  for (const { words, letters } of examples) {
    for (const [hash] of [...words, ...letters]) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  }
  // The root softens it, since counts over a few examples are noisy.
  const rarity = (hash: number): number =>
    Math.sqrt(1 + Math.log((examples.length + 1) / ((counts.get(hash) ?? 0) + 1)));

  const scaled = (group: Features["words"], share: number): Features["words"] => {
    const weighted = group.map(([hash, weight]): [number, number] => [hash, weight * rarity(hash)]);
    const scale = Math.sqrt(share / weighted.reduce((sum, [, value]) => sum + value * value, 0));
    return weighted.flatMap(([hash, value]) => (counts.has(hash) ? [[hash, value * scale]] : []));
  };
  return ({ words, letters }) => new Map([...scaled(words, WORD_SHARE), ...scaled(letters, 1 - WORD_SHARE)]);
}

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (const [hash, value] of a) sum += value * (b.get(hash) ?? 0);
  return sum;
}

/** A weight for each feature and answer. */
export class Weights {
  readonly #rows = new Map<number, Float32Array>();
  readonly #answers: number;

  constructor(answers: number) {
    this.#answers = answers;
  }

  /** Adds the vector to each answer's weights, as many times as `amounts` says for that answer. */
  add(vector: Vector, amounts: number[]): void {
    for (const [hash, value] of vector) {
      const row = this.#rows.get(hash) ?? new Float32Array(this.#answers);
      for (let index = 0; index < row.length; index++) row[index] = (row[index] ?? 0) + value * (amounts[index] ?? 0);
      this.#rows.set(hash, row);
    }
  }

  /** The vector's product with each answer's weights. */
  scores(vector: Vector): number[] {
    const sums = new Float64Array(this.#answers);
    for (const [hash, value] of vector) {
      const row = this.#rows.get(hash);
      if (!row) continue;
      for (let index = 0; index < row.length; index++) sums[index] = (sums[index] ?? 0) + value * (row[index] ?? 0);
    }
    return Array.from(sums);
  }
}
