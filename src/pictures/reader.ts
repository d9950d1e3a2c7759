import { createRequire } from "node:module";
import { Halted, messageOf, Unavailable } from "../model/errors.js";
import type { Picture, PictureReader } from "../model/picture.js";
import { decode } from "./decode.js";
import { MeasuringThread } from "./thread.js";

const READ_SECONDS = 30;

/** Reads pictures on this machine, one at a time. It loads nothing until it is first asked. */
export class LocalPictureReader implements PictureReader {
  readonly #load: (url: string) => Promise<Uint8Array>;
  readonly #seconds: number;
  readonly #thread = new MeasuringThread();
  readonly #waiting: (() => void)[] = [];
  #isBusy = false;
  #isClosed = false;
  #trouble: Promise<string | null> | undefined;

  /** `seconds` is the deadline for one picture, counted from its turn. */
  constructor(load: (url: string) => Promise<Uint8Array>, seconds = READ_SECONDS) {
    this.#load = load;
    this.#seconds = seconds;
  }

  trouble(): Promise<string | null> {
    this.#trouble ??= missingLibrary();
    return this.#trouble;
  }

  read(url: string): Promise<Picture> {
    return this.#read(url, "push");
  }

  readNow(source: string | Uint8Array): Promise<Picture> {
    return this.#read(source, "unshift");
  }

  /** Pictures that are being read or are waiting end with `Halted`, so that their items are judged after a restart. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#thread.close();
  }

  async #read(source: string | Uint8Array, join: "push" | "unshift"): Promise<Picture> {
    const trouble = await this.trouble();
    if (trouble) throw new Unavailable(trouble);
    const bytes = typeof source === "string" ? await this.#load(source) : source;

    if (this.#isBusy) await new Promise<void>((resolve) => this.#waiting[join](resolve));
    this.#isBusy = true;
    try {
      const raster = this.#isClosed ? null : await decode(bytes);
      if (!raster || this.#isClosed) throw new Halted();
      return await this.#thread.measure(raster, this.#seconds);
    } catch (error) {
      throw this.#isClosed ? new Halted() : error;
    } finally {
      this.#isBusy = this.#waiting.length > 0;
      this.#waiting.shift()?.();
    }
  }
}

async function missingLibrary(): Promise<string | null> {
  const require = createRequire(import.meta.url);
  const probes: Record<string, () => unknown> = {
    "tesseract.js"() {
      require.resolve("tesseract.js");
      if (!Reflect.get(globalThis, "WebAssembly")) throw new Error("it needs WebAssembly, which is switched off");
    },
    "@tesseract.js-data/eng": () => require.resolve("@tesseract.js-data/eng"),
    sharp: () => import("sharp"),
  };
  for (const [name, probe] of Object.entries(probes)) {
    try {
      await probe();
    } catch (error) {
      return /MODULE_NOT_FOUND/.test((error as NodeJS.ErrnoException).code ?? "")
        ? `the optional package ${name} is not installed; "npm install --include=optional" adds it`
        : `the package ${name} does not run here: ${messageOf(error).split("\n")[0]}`;
    }
  }
  return null;
}
