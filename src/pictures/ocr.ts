import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import Tesseract from "tesseract.js";
import type { Box } from "../model/picture.js";
import type { Raster } from "./raster.js";

export interface Reading {
  text: string;
  /** Those read with confidence, or 0 if most of the line was not. */
  words: number;
  /** The characters in the words that were read with confidence, and in the others. */
  sure: number;
  doubtful: number;
}

export interface Line extends Box, Reading {
  page: number | null;
  outlined: boolean;
  letters: number;
}

/** `raw` reads it as it is, without first looking for letters in it. */
export type ReadLine = (print: Raster, mode?: "raw") => Promise<Reading>;

const CONFIDENT = 60;

/** Starts Tesseract on the English model that is installed, so that it downloads and writes nothing. */
export async function startOcr(): Promise<ReadLine> {
  const model = dirname(createRequire(import.meta.url).resolve("@tesseract.js-data/eng"));
  const tesseract = await Tesseract.createWorker("eng", Tesseract.OEM.LSTM_ONLY, {
    langPath: join(model, "4.0.0_best_int"),
    cacheMethod: "none",
    // The job's own promise rejects too. Without a handler, the error is also thrown where nobody can catch it.
    errorHandler: () => {},
  });
  await tesseract.setParameters({
    tessedit_do_invert: "0",
    user_defined_dpi: "300",
    debug_file: "/dev/null",
  });

  return async ({ width, height, grey }, mode) => {
    const file = Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), grey]);
    await tesseract.setParameters({ tessedit_pageseg_mode: mode ? Tesseract.PSM.RAW_LINE : Tesseract.PSM.SINGLE_LINE });
    const { data } = await tesseract.recognize(file, {}, { text: false, blocks: true });
    const lines = (data.blocks ?? []).flatMap(({ paragraphs }) => paragraphs).flatMap(({ lines }) => lines);
    return readingOf(lines.flatMap(({ words }) => words));
  };
}

function readingOf(words: Tesseract.Word[]): Reading {
  const sure = words.filter(({ text, confidence }) => confidence >= CONFIDENT && /[a-z\d]{2}|^[aAI]$/i.test(text));
  const length = (some: Tesseract.Word[]): number => some.reduce((sum, { text }) => sum + text.length, 0);
  const isRead = sure.some(({ text }) => /[a-z]{3}/i.test(text)) && length(sure) >= length(words) * 0.4;
  return {
    text: words.map(({ text }) => text).join(" "),
    words: isRead ? sure.length : 0,
    sure: length(sure),
    doubtful: length(words) - length(sure),
  };
}
