import { COVERED, FINGERPRINT_SIDE, type Fingerprint, type MemeTemplate } from "../../model/picture.js";

/** A step in shade between neighbouring cells that compression does not make or unmake. */
const LEAST_STEP = 3;
const FEWEST_STEPS = 20;
const MATCH = 0.6;

/** The taught template that a picture is most like, if it is enough like any. */
export function matchingTemplate(
  fingerprints: Fingerprint[],
  templates: MemeTemplate[],
): { name: string; likeness: number } | undefined {
  const pairs = templates.flatMap(({ name, fingerprints: taught }) =>
    taught.flatMap((a) => fingerprints.map((b) => ({ name, likeness: likeness(a, b) }))),
  );
  return pairs.filter((pair) => pair.likeness >= MATCH).sort((a, b) => b.likeness - a.likeness)[0];
}

/** A blank picture, or one that is all text, has nothing to be known by. */
export function isDistinctive(fingerprints: Fingerprint[]): boolean {
  return fingerprints.some((fingerprint) => likeness(fingerprint, fingerprint) > 0);
}

/**
 * The share of steps in shade that the two have in common, where neither has text.
 * Steps across and steps down count apart, or any two pictures with a horizon at one height would match.
 */
function likeness(a: Fingerprint, b: Fingerprint): number {
  return Math.min(agreement(a, b, 1), agreement(a, b, FINGERPRINT_SIDE));
}

function agreement(a: Fingerprint, b: Fingerprint, stride: number): number {
  let [steps, shared] = [0, 0];
  for (let at = 0; at < a.length; at++) {
    if (stride === 1 && (at + 1) % FINGERPRINT_SIDE === 0) continue;
    const [stepA, stepB] = [stepAt(a, at, stride), stepAt(b, at, stride)];
    if (stepA === null || stepB === null) continue;
    const larger = Math.max(Math.abs(stepA), Math.abs(stepB));
    if (larger < LEAST_STEP) continue;
    steps++;
    if (Math.abs(stepA - stepB) <= 1 + larger * 0.3) shared++;
  }
  return steps >= FEWEST_STEPS ? shared / steps : 0;
}

function stepAt(cells: Fingerprint, at: number, stride: number): number | null {
  const [from = COVERED, to = COVERED] = [cells[at], cells[at + stride]];
  return from === COVERED || to === COVERED ? null : to - from;
}
