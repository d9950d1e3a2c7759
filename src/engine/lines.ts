import type { Occasion } from "../model/case.js";
import { carryOut } from "./carry-out.js";
import type { Engine } from "./engine.js";
import { judgeOccasion } from "./judging.js";

/** A host works on one occasion of a line at a time, so that an author's next item is judged on what the last left. */
export function lineOf({ author, itemId }: Occasion): string {
  return author?.toLowerCase() ?? itemId;
}

export async function judgeAndAct(engine: Engine, occasion: Occasion): Promise<void> {
  const record = await judgeOccasion(engine, occasion);
  if (record?.status === "open") await carryOut(engine, record);
}
