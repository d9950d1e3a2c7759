const REDRAW_MS = 100;
const CLEAR_LINE = "\r\u001B[K";

export interface Progress {
  /** Redraws the line, at most ten times a second. */
  show: (words: string) => void;
  /** Makes room for other output. */
  clear: () => void;
}

/** One line on standard error that says how far a long command is. Without a terminal it stays silent. */
export function progressLine(): Progress {
  const { stderr } = process;
  let drawnAt = -Infinity;
  let isDrawn = false;
  return {
    show(words) {
      if (!stderr.isTTY || performance.now() - drawnAt < REDRAW_MS) return;
      stderr.write(CLEAR_LINE + words.slice(0, (stderr.columns || 80) - 1));
      [drawnAt, isDrawn] = [performance.now(), true];
    },
    clear() {
      if (!isDrawn) return;
      stderr.write(CLEAR_LINE);
      [drawnAt, isDrawn] = [-Infinity, false];
    },
  };
}
