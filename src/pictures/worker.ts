import { parentPort } from "node:worker_threads";
import { measure } from "./measure.js";
import { startOcr } from "./ocr.js";
import type { Raster } from "./raster.js";

const ocr = startOcr();

// A failure is left unhandled: it ends this thread, whose owner hears of it and starts another.
parentPort?.on("message", (raster: Raster) => {
  void ocr.then((read) => measure(raster, read)).then((picture) => parentPort?.postMessage(picture));
});
