import type { Clock } from "./clock.js";
import { digest } from "./digest.js";

/** The process's own log. A line holds ids and causes, never secrets or users' text. */
export interface Log {
  info(line: string): void;
  warn(line: string): void;
  error(line: string): void;
}

/** Logs an error that nobody expected, and gives words for the team that lead to that entry. */
export function describeBug({ log, clock }: { log: Log; clock: Clock }, doing: string, error: unknown): string {
  const id = digest([doing, clock.now()]).slice(0, 8);
  log.error(`Bug ${id} in ${doing}: ${error instanceof Error ? error.stack : String(error)}`);
  return `Modhelm ran into a bug, which its log has under ${id}`;
}
