import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { decodeText } from "../config/decode.js";
import type { SourceText } from "../model/config.js";
import { messageOf } from "../model/errors.js";

const MEGABYTE = 1024 * 1024;
/** Room for the longest config in UTF-16, so that the loader is the one to name its own limit. */
const LARGEST_SOURCE = 4 * MEGABYTE;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission to read it is missing",
  ENOTDIR: "it is not a folder",
  ELOOP: "it is a link that leads in a circle",
};

/** A file or folder that cannot be used. The message names it and the cause. */
export class BadFile extends Error {
  override readonly name = "BadFile";

  constructor(where: string, cause: string) {
    super(`${where}: error: ${cause.charAt(0).toUpperCase()}${cause.slice(1)}.`);
  }
}

/** Reads text in any of the encodings that people save in. Throws `BadFile`. */
export async function readSource(path: string, mostBytes: number = LARGEST_SOURCE): Promise<SourceText> {
  const info = await explained(path, stat(path));
  if (info.isDirectory()) throw new BadFile(path, "this is a folder, and a file is needed");
  if (info.size > mostBytes) throw new BadFile(path, `the file is larger than the limit of ${mostBytes / MEGABYTE} MB`);
  return { name: path, text: decodeText(await explained(path, readFile(path))) };
}

/** The `.rule` files directly in a folder. Throws `BadFile`. */
export async function readRuleFolder(folder: string): Promise<SourceText[]> {
  const sources: SourceText[] = [];
  for (const path of (await listFolder(folder)).files) {
    if (isRuleFile(path)) sources.push(await readSource(path));
  }
  return sources;
}

/** In order of name. Hidden files are left out: editors and macOS put their own beside the real ones. */
export async function listFolder(folder: string): Promise<{ files: string[]; folders: string[] }> {
  const entries = await explained(folder, readdir(folder, { withFileTypes: true }));
  const paths = (areFolders: boolean): string[] =>
    entries
      .filter((entry) => entry.isDirectory() === areFolders && !/^\.|^node_modules$/.test(entry.name))
      .map(({ name }) => join(folder, name))
      .sort();
  return { files: paths(false), folders: paths(true) };
}

export async function isFolder(path: string): Promise<boolean> {
  return (await explained(path, stat(path))).isDirectory();
}

export function isRuleFile(path: string): boolean {
  return /\.rule$/i.test(path);
}

function explained<T>(path: string, reading: Promise<T>): Promise<T> {
  return reading.catch((error: NodeJS.ErrnoException) => {
    throw new BadFile(path, CAUSES[error.code ?? ""] ?? messageOf(error));
  });
}
