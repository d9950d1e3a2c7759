import { Refusal, Unavailable } from "../model/errors.js";
import { type Item, sameName } from "../model/item.js";
import { isFields, isUserEntry, type NotesPage, packPage, type UserEntry, unpackPage } from "./usernotes-format.js";

export interface Usernote {
  text: string;
  /** The type's key, such as `spamwatch`. */
  type: string | null;
  at: number;
  moderator: string | null;
  /** In Toolbox's short form: see `usernoteLink`. */
  link: string | null;
}

export interface Usernotes {
  /** Newest first, under every spelling of the name. */
  notesOf(user: string): Usernote[];
}

/** Every item in a subreddit asks about the same page, which can take a tenth of a second to unpack. */
let lastRead: { pageText: string | null; result: Usernotes | string } | undefined;

export function readUsernotes(pageText: string | null): Usernotes {
  if (lastRead?.pageText !== pageText) {
    const page = unpackPage(pageText);
    lastRead = { pageText, result: typeof page === "string" ? page : indexByUser(page) };
  }
  if (typeof lastRead.result === "string") throw new Unavailable(`the usernotes page ${lastRead.result}`);
  return lastRead.result;
}

/** Gives the page's new text. `user` is the name as Reddit spells it. */
export function addUsernote(pageText: string | null, user: string, note: Usernote): string {
  const page = openForWriting(pageText);
  const entry = mergeSpellings(page, user);
  entry.ns.unshift({
    n: note.text,
    t: Math.floor(note.at),
    m: constantIndex(page.constants.users, note.moderator),
    l: note.link ?? "",
    w: constantIndex(page.constants.warnings, note.type),
  });
  return save(page);
}

/** Takes out one note with that text, type and time. If there is none, the text comes back unchanged. */
export function removeUsernote(
  pageText: string | null,
  user: string,
  note: Pick<Usernote, "text" | "type" | "at">,
): string {
  const page = openForWriting(pageText);
  const entry = mergeSpellings(page, user);
  const index = entry.ns.findIndex((stored) => {
    const found = toUsernote(stored, page);
    return found?.text === note.text && found.type === note.type && Math.floor(found.at) === Math.floor(note.at);
  });
  if (index === -1) return pageText ?? "";

  entry.ns.splice(index, 1);
  if (entry.ns.length === 0 && Object.keys(entry).length === 1) page.entries.delete(user);
  return save(page);
}

/** Toolbox drops a whole Reddit address when it next saves, so a link is written in its own short form. */
export function usernoteLink(item: Item): string {
  const ids = item.kind === "comment" ? [item.postId, item.id] : [item.id];
  return ["l", ...ids.map((id) => id.replace(/^t\d_/, ""))].join(",");
}

function indexByUser(page: NotesPage): Usernotes {
  const byUser = new Map<string, unknown[]>();
  for (const [name, entry] of page.entries) {
    const key = name.toLowerCase();
    if (isUserEntry(entry)) byUser.set(key, byUser.get(key)?.concat(entry.ns) ?? entry.ns);
  }
  return {
    notesOf: (user: string): Usernote[] =>
      (byUser.get(user.toLowerCase()) ?? []).toSorted(newestFirst).flatMap((note) => toUsernote(note, page) ?? []),
  };
}

function toUsernote(note: unknown, { constants }: NotesPage): Usernote | null {
  if (!isFields(note)) return null;
  const textOf = (value: unknown): string | null => (typeof value === "string" && value !== "" ? value : null);
  const lookUp = (list: unknown[], index: unknown): string | null =>
    typeof index === "number" ? textOf(list[index]) : null;
  return {
    text: textOf(note.n) ?? "",
    type: lookUp(constants.warnings, note.w),
    at: timeOf(note),
    moderator: lookUp(constants.users, note.m),
    link: textOf(note.l),
  };
}

function timeOf(note: unknown): number {
  return isFields(note) && typeof note.t === "number" ? note.t : 0;
}

function newestFirst(a: unknown, b: unknown): number {
  return timeOf(b) - timeOf(a);
}

function openForWriting(pageText: string | null): NotesPage {
  const page = unpackPage(pageText);
  if (typeof page === "string") throw new Refusal("REFUSED", `The usernotes page ${page}, so it was left as it is`);
  return page;
}

/** Other bots wrote lower-case keys, which Toolbox does not show. */
function mergeSpellings(page: NotesPage, user: string): UserEntry {
  const spellings = [...page.entries].filter(([name]) => sameName(name, user));
  let merged: UserEntry = { ns: [] };
  for (const [name, entry] of spellings) {
    if (!isUserEntry(entry)) {
      throw new Refusal("REFUSED", `The usernotes of u/${user} cannot be read, so the page was left as it is`);
    }
    merged = { ...merged, ...entry, ns: merged.ns.concat(entry.ns) };
    if (name !== user) page.entries.delete(name);
  }
  if (spellings.length > 1) merged.ns.sort(newestFirst);
  page.entries.set(user, merged);
  return merged;
}

/** Every note on the page points into these lists, so they only ever grow at the end. */
function constantIndex(list: unknown[], value: string | null): number {
  return list.includes(value) ? list.indexOf(value) : list.push(value) - 1;
}

function save(page: NotesPage): string {
  const text = packPage(page);
  if (text === null) throw new Refusal("REFUSED", "The usernotes page is full. Prune old notes to make room");
  return text;
}
