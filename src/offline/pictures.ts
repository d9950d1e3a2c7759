import { readFile, stat } from "node:fs/promises";
import { Unavailable } from "../model/errors.js";
import { LARGEST_PICTURE_BYTES, type Picture } from "../model/picture.js";
import { tooLarge } from "../pictures/decode.js";
import { LocalPictureReader } from "../pictures/reader.js";
import type { Snapshot } from "./snapshot.js";

/** It is given paths, and never reaches the network. */
export const fileReader = new LocalPictureReader(async (path) => {
  try {
    if ((await stat(path)).size <= LARGEST_PICTURE_BYTES) return await readFile(path);
  } catch {
    throw new Unavailable(`the picture's file ${path} cannot be read`);
  }
  throw tooLarge();
});

const readings = new WeakMap<Snapshot, Map<string, Promise<Picture>>>();

/** Reads each of a snapshot's files once. */
export async function snapshotPicture(snapshot: Snapshot, url: string): Promise<Picture> {
  const path = snapshot.images.get(url) ?? snapshot.images.get(url.replaceAll("&amp;", "&"));
  if (!path) throw new Unavailable(`the snapshot's "images" has no file for ${url}`);
  const byPath = readings.get(snapshot) ?? new Map<string, Promise<Picture>>();
  const reading = byPath.get(path) ?? fileReader.read(path);
  readings.set(snapshot, byPath.set(path, reading));
  return reading;
}
