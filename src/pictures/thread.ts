import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { messageOf, Unavailable } from "../model/errors.js";
import type { Picture } from "../model/picture.js";
import type { Raster } from "./raster.js";

/** The reader holds much memory, which a quiet subreddit gets back. */
const IDLE_MS = 10 * 60_000;

/** A thread that measures one picture at a time. It starts on demand, and is replaced when it fails or overruns. */
export class MeasuringThread {
  #worker: Worker | undefined;
  #idle: NodeJS.Timeout | undefined;

  async measure(raster: Raster, seconds: number): Promise<Picture> {
    clearTimeout(this.#idle);
    this.#worker ??= this.#start();
    const worker = this.#worker;
    const stop = new AbortController();
    const deadline = setTimeout(() => stop.abort(new Error(`it took more than ${seconds} s`)), seconds * 1000);
    const onExit = (): void => stop.abort(new Error("the reader stopped"));
    worker.once("exit", onExit).postMessage(raster);
    try {
      const [picture] = await once(worker, "message", { signal: stop.signal });
      return picture as Picture;
    } catch (error) {
      const cause = messageOf(stop.signal.reason ?? error);
      await this.close();
      throw new Unavailable(`the picture could not be read: ${cause}`);
    } finally {
      clearTimeout(deadline);
      worker.off("exit", onExit).unref();
      this.#idle = setTimeout(() => void this.close(), IDLE_MS).unref();
    }
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.terminate();
  }

  #start(): Worker {
    // Run from source, as in tests, the thread needs a TypeScript loader of its own.
    const isSource = import.meta.url.endsWith(".ts");
    const file = new URL(isSource ? "worker.ts" : "worker.js", import.meta.url);
    const withLoader = `import("tsx/esm/api").then((tsx) => tsx.register() && import(${JSON.stringify(file)}))`;
    const worker = isSource ? new Worker(withLoader, { eval: true, execArgv: [] }) : new Worker(file);
    return worker.on("error", () => {
      if (this.#worker === worker) this.#worker = undefined;
    });
  }
}
