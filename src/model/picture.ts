import type { Stamp } from "./case.js";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A row of letter-like shapes. Its box is in shares of the picture's width and height. */
export interface PictureLine extends Box {
  /** All that was made of it, the doubtful words too. */
  text: string;
  /** How many words were read with confidence: 0 for a line that could not be read. */
  words: number;
  /** Light letters that are edged in dark all round. */
  outlined: boolean;
}

/** A thumbnail in grey, `FINGERPRINT_SIDE` cells each way, row by row: 0 to 255, or `COVERED` where text lies. */
export type Fingerprint = number[];

export const FINGERPRINT_SIDE = 20;
export const COVERED = -1;

/** What a host measures in a picture. The rules decide from this alone. */
export interface Picture {
  /** Width over height. */
  aspect: number;
  /** From the top down. */
  lines: PictureLine[];
  /** How much of the picture is text that was read, from 0 to 1, leaving out the blank page around it. */
  textShare: number;
  /** The same, with the print that could not be read, such as another script. */
  printShare: number;
  /** The height of a white or black strip across the top, if something else fills the rest; else 0. */
  band: number;
  /** Of the whole, and of what lies under the band. */
  fingerprints: Fingerprint[];
}

/** Both methods throw `Unavailable` for a picture that they will never read, and `PassingFailure` otherwise. */
export interface PictureReader {
  /** Why this host cannot read pictures at all, or null. */
  trouble(): Promise<string | null>;
  read(url: string): Promise<Picture>;
  /** For a person's own request, which goes ahead of the pictures that are waiting. */
  readNow(source: string | Uint8Array): Promise<Picture>;
}

export type StoredPicture = { picture: Picture } | { because: string; tries: number; isFinal: boolean };

export const LARGEST_PICTURE_BYTES = 20 * 1024 * 1024;

/** A meme that a moderator has taught. */
export interface MemeTemplate extends Stamp {
  name: string;
  fingerprints: Fingerprint[];
}
