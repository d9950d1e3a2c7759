import { setFlagsFromString } from "node:v8";

/**
 * Left alone, V8 lets garbage pile up to several times the 40 MB that the bot holds. It reads these two flags at each
 * collection, so they work after the start too, and nobody has to pass them to `node`. Call it before the libraries load.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=50");
}
