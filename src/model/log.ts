/** The process's own log. A line holds ids and causes, never secrets or users' text. */
export interface Log {
  info(line: string): void;
  warn(line: string): void;
  error(line: string): void;
}
