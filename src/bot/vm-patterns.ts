import { createContext, Script } from "node:vm";
import { boundedPatterns } from "../engine/patterns.js";
import type { Clock } from "../model/clock.js";
import type { Patterns } from "../model/patterns.js";

const DEADLINE_MS = 250;

/** Runs moderators' patterns under a deadline, which `node:vm` can enforce in the middle of a match. */
export function createPatterns(clock: Pick<Clock, "now">): Patterns {
  const sandbox = createContext({ work: undefined });
  const script = new Script("work()");
  return boundedPatterns(clock, {
    milliseconds: DEADLINE_MS,
    run<T>(regex: RegExp, work: (regex: RegExp) => T[]): T[] | null {
      try {
        sandbox.work = (): T[] => work(regex);
        return script.runInContext(sandbox, { timeout: DEADLINE_MS }) as T[];
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return null;
        throw error;
      } finally {
        sandbox.work = undefined;
      }
    },
  });
}
