import { deflateSync, inflateSync } from "node:zlib";

/** Reddit's limit for this page. */
const MAX_PAGE_BYTES = 1024 * 1024;
/** A full page of real notes unpacks to a few MiB; a crafted one would unpack to a gigabyte. */
export const MAX_UNPACKED_BYTES = 16 * 1024 * 1024;

const OLDEST_VERSION = 4;
const VERSION = 6;

type Fields = Record<string, unknown>;

/** A user's entry. Any note in it may be malformed, and is then kept as it is. */
export type UserEntry = Fields & { ns: unknown[] };

/** A Toolbox page, unpacked. It holds every key that the page had, known or not. */
export interface NotesPage {
  otherKeys: Fields;
  constants: Fields & { users: unknown[]; warnings: unknown[] };
  /** A map, because `__proto__` is a valid name on Reddit. */
  entries: Map<string, unknown>;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isUserEntry(value: unknown): value is UserEntry {
  return isFields(value) && Array.isArray(value.ns);
}

/** Gives the page, or the words that finish "the usernotes page ...". */
export function unpackPage(text: string | null): NotesPage | string {
  const json = text?.trim();
  if (!json) return { otherKeys: {}, constants: { users: [], warnings: [] }, entries: new Map() };

  const page = parseFields(json);
  if (!page) return "is not a JSON object";
  const { ver, constants, ...rest } = page;
  if (typeof ver !== "number") return "names no version";
  if (ver < OLDEST_VERSION || ver > VERSION) {
    return `is version ${ver}, and Modhelm knows versions ${OLDEST_VERSION} to ${VERSION}`;
  }
  if (!isFields(constants) || !Array.isArray(constants.users) || !Array.isArray(constants.warnings)) {
    return "lacks its lists of moderators and note types";
  }

  const { [ver === VERSION ? "blob" : "users"]: body, ...otherKeys } = rest;
  const users = ver === VERSION ? inflateBlob(body) : body;
  if (typeof users === "string" && ver === VERSION) return users;
  if (!isFields(users)) return "holds no notes that can be read";

  const entries = new Map(Object.entries(users));
  if (ver === OLDEST_VERSION) for (const entry of entries.values()) toSeconds(entry);
  return { otherKeys, constants: { ...constants, users: constants.users, warnings: constants.warnings }, entries };
}

/** Gives the text of a version 6 page, or null if it would pass a limit. */
export function packPage({ otherKeys, constants, entries }: NotesPage): string | null {
  const notes = Buffer.from(JSON.stringify(Object.fromEntries(entries)));
  const blob = deflateSync(notes, { level: 9 }).toString("base64");
  const text = JSON.stringify({ ver: VERSION, constants, ...otherKeys, blob });
  return notes.length > MAX_UNPACKED_BYTES || Buffer.byteLength(text) > MAX_PAGE_BYTES ? null : text;
}

function inflateBlob(blob: unknown): Fields | string | null {
  if (typeof blob !== "string") return null;
  try {
    const bytes = inflateSync(Buffer.from(blob, "base64"), { maxOutputLength: MAX_UNPACKED_BYTES });
    return parseFields(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch (error) {
    return error instanceof RangeError ? `unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MiB` : null;
  }
}

function parseFields(json: string): Fields | null {
  try {
    const value: unknown = JSON.parse(json);
    return isFields(value) ? value : null;
  } catch {
    return null;
  }
}

/** Version 4 counts in milliseconds. */
function toSeconds(entry: unknown): void {
  if (!isUserEntry(entry)) return;
  for (const note of entry.ns) if (isFields(note) && typeof note.t === "number") note.t = Math.floor(note.t / 1000);
}
