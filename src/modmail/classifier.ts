import { dot, type Vector, Weights } from "./vectors.js";

export interface Classifier {
  /** For each answer, from about 0 to about 1. */
  scores(vector: Vector): number[];
  /** The score from which an answer fits. */
  threshold: number;
}

interface Sample {
  vector: Vector;
  answer: number;
}

const RIDGE = 0.5;
const PASSES = 6;
/** Stand in for the measured likenesses where a config has too few examples to show them. */
const USUAL = { own: 0.42, other: 0.15, weight: 3 };
const THRESHOLD = { base: 0.08, own: 0.3, other: 0.2 };

/**
 * The mean of two scores: the cosine with an answer's centroid, which does well on few examples, and ridge regression,
 * which learns what tells neighbouring answers apart.
 */
export function train(examples: Vector[][]): Classifier {
  // Taken in turns, since the regression settles slowly when one answer's examples come in a row.
  const samples = examples
    .flatMap((vectors, answer) => vectors.map((vector, turn) => ({ vector, answer, turn })))
    .sort((a, b) => a.turn - b.turn);
  const wanted = ({ answer }: Sample): number[] => examples.map((_, index) => Number(index === answer));

  const sums = new Weights(examples.length);
  for (const sample of samples) sums.add(sample.vector, wanted(sample));
  const squares = examples.map((vectors, answer) => total(vectors.map((each) => sums.scores(each)[answer] ?? 0)));
  const cosines = (vector: Vector): number[] =>
    sums.scores(vector).map((product, answer) => product / Math.sqrt(squares[answer] || 1));
  const ridge = regress(samples, wanted, examples.length);

  // Each example is left out in turn: how close is it to the rest of its answer, and to the nearest other answer?
  const own = samples.flatMap(({ vector, answer }) => {
    if (examples[answer]?.length === 1) return [];
    const [product, self] = [sums.scores(vector)[answer] ?? 0, dot(vector, vector)];
    return [(product - self) / Math.sqrt(Math.max((squares[answer] ?? 0) - 2 * product + self, 1e-6))];
  });
  const other = samples.map(({ vector, answer }) => Math.max(...cosines(vector).with(answer, 0)));

  return {
    threshold: THRESHOLD.base + THRESHOLD.own * mean(own, USUAL.own) + THRESHOLD.other * mean(other, USUAL.other),
    scores(vector) {
      const fitted = ridge.scores(vector);
      return cosines(vector).map((cosine, answer) => (cosine + (fitted[answer] ?? 0)) / 2);
    },
  };
}

/** Coordinate descent on the dual, whose cost grows only in step with the examples. */
function regress(samples: Sample[], wanted: (sample: Sample) => number[], answers: number): Weights {
  const weights = new Weights(answers);
  const rows = samples.map((sample) => ({ ...sample, goal: wanted(sample) }));
  for (let pass = 0; pass < PASSES; pass++) {
    for (const row of rows) {
      const steps = weights.scores(row.vector).map((score, index) => ((row.goal[index] ?? 0) - score) / (1 + RIDGE));
      weights.add(row.vector, steps);
      row.goal = row.goal.map((goal, index) => goal - RIDGE * (steps[index] ?? 0));
    }
  }
  return weights;
}

function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

function mean(values: number[], usual: number): number {
  return (total(values) + usual * USUAL.weight) / (values.length + USUAL.weight);
}
