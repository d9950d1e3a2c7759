import type { Problem } from "../model/config.js";
import { Refusal } from "../model/errors.js";
import { LIMITS } from "./limits.js";
import { isBlock, Place, type Surroundings } from "./place.js";
import { fragmentShape } from "./shapes.js";
import { parseSource } from "./text/parse.js";
import { TOO_MANY_VALUES } from "./text/tree.js";
import { vet } from "./vet/vet.js";
import { quoted } from "./wording.js";

export interface Wiki {
  subreddit: string;
  /** Null for a page that does not exist. Without this function, what other pages hold goes unchecked. */
  readPage?: (page: string, subreddit: string) => Promise<string | null>;
}

const SOURCE = /^\s*(wiki|url):/;
const WIKI_SOURCE = /^\s*wiki: *\/?([\w.-]+(?:\/[\w.-]+)*)\/? *(?:\| *(?:\/?r\/)?([\w-]+))?\s*$/;

/** The wiki pages that a config takes templates and fragments from. */
export class Pages {
  /** Whether a fragment could not be read, so that a name which seems unknown may be defined there. */
  hasGaps = false;
  readonly #wiki: Wiki;
  readonly #around: Surroundings;
  readonly #report: (problem: Problem) => void;
  readonly #texts = new Map<string, string | null>();
  /** The fragments that are being read, outermost first. */
  readonly #within: string[] = [];
  #values = 0;

  constructor(wiki: Wiki, around: Surroundings, report: (problem: Problem) => void) {
    this.#wiki = wiki;
    this.#around = around;
    this.#report = report;
  }

  /** The top of a text. Null if it cannot be read. */
  open(name: string, text: string): Place | null {
    const parsed = parseSource({ name, text }, this.#report);
    if (!parsed) return null;
    this.#values += parsed.tree.size;
    if (this.#values <= LIMITS.values) return new Place(this.#around, parsed.tree, parsed.complain);
    parsed.complain("error", 0, TOO_MANY_VALUES);
    return null;
  }

  /** A template as it is written, or from the page that it names. */
  async template(text: string, place: Place): Promise<string> {
    return SOURCE.test(text) ? ((await this.#read(text, place))?.text.trim() ?? "") : text;
  }

  /** Reads a list's entries in order, with each fragment's own entries in its place. */
  async each<T>(entries: Place[], read: (entry: Place) => Promise<T>): Promise<T[]> {
    const all: T[] = [];
    for (const entry of entries) {
      const { value } = entry;
      const isFragment = isBlock(value) ? "path" in value : typeof value === "string" && SOURCE.test(value);
      all.push(...(isFragment ? await this.#fragment(entry, read) : [await read(entry)]));
    }
    return all;
  }

  async #fragment<T>(entry: Place, read: (entry: Place) => Promise<T>): Promise<T[]> {
    const source = typeof entry.value === "string" ? entry.value : vet(fragmentShape, entry, "fragment").value.path;
    const page = source === undefined || this.#values > LIMITS.values ? null : await this.#read(source, entry);
    const isLoop = page !== null && this.#within.includes(page.name);
    if (isLoop) entry.error(`${page.name} includes itself.`);
    const top = page && !isLoop ? this.open(page.name, page.text) : null;
    if (page && top) {
      this.#within.push(page.name);
      const found = await this.each(Array.isArray(top.value) ? top.entries : [top], read);
      this.#within.pop();
      return found;
    }
    this.hasGaps = true;
    return [];
  }

  async #read(source: string, place: Place): Promise<{ name: string; text: string } | null> {
    const fail = (message: string): null => {
      place.error(message);
      return null;
    };
    if (/^\s*url:/.test(source))
      return fail(`Modhelm does not support "url:" sources. Put the text on a wiki page, and write "wiki:PAGE".`);
    const [, page, subreddit = this.#wiki.subreddit] = WIKI_SOURCE.exec(source) ?? [];
    if (!page) return fail(`${quoted(source)} does not name a page. Write "wiki:PAGE" or "wiki:PAGE|SUBREDDIT".`);
    if (!this.#wiki.readPage) {
      place.note(`The wiki page ${quoted(page)} is not checked here. The bot reads it when it loads the config.`);
      return null;
    }
    const name = `r/${subreddit}/wiki/${page}`;
    const key = name.toLowerCase();
    if (!this.#texts.has(key)) {
      if (this.#texts.size >= LIMITS.pages)
        return fail(`The config uses more than ${LIMITS.pages} wiki pages, which is the limit.`);
      this.#texts.set(key, null);
      try {
        this.#texts.set(key, await this.#wiki.readPage(page, subreddit));
      } catch (error) {
        if (error instanceof Refusal) return fail(`${name} cannot be read. ${error.message}`);
        throw error;
      }
    }
    const text = this.#texts.get(key);
    return typeof text === "string" ? { name, text } : fail(`There is no page ${name}.`);
  }
}
