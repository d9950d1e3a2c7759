import { digest } from "../model/digest.js";
import { Halted, PassingFailure, Unavailable } from "../model/errors.js";
import type { Host } from "../model/host.js";
import type { MemeTemplate, Picture, PictureReader, StoredPicture } from "../model/picture.js";
import { NO_READER } from "../rules/content/unusable.js";

/** Further items go back to the inbox, so that a flood of pictures never takes the places of those that need none. */
const MOST_UNDER_WAY = 12;
const BUSY_SECONDS = 5;
/** After these, the picture is given up, so that a dead image host does not keep an item from its other checks. */
const MOST_TRIES = 4;

/** Has each picture read once, however many rules, crossposts and retries ask for it. */
export class PictureCache {
  readonly #host: Host;
  readonly #underWay = new Map<string, Promise<StoredPicture>>();

  constructor(host: Host) {
    this.#host = host;
  }

  /** A `person` goes ahead of the queue, and has a picture tried again that was given up. `nobody` reads nothing. */
  async get(url: string, asker: "bot" | "person" | "nobody"): Promise<Picture> {
    const { store, pictures: reader } = this.#host;
    if (!reader) throw new Unavailable(NO_READER);
    const stored = await store.pictures.get(keyOf(url));
    if (stored && "picture" in stored) return stored.picture;
    if (asker === "nobody") throw new Unavailable(stored?.because ?? "the picture has not been read");
    if (asker === "bot" && stored?.isFinal) throw new Unavailable(stored.because);

    if (!this.#underWay.has(url) && asker === "bot" && this.#underWay.size >= MOST_UNDER_WAY) {
      throw new PassingFailure("many pictures are waiting to be read", { retryAfter: BUSY_SECONDS });
    }
    const reading =
      this.#underWay.get(url) ??
      this.#read(reader, url, asker === "person", stored?.tries ?? 0).finally(() => this.#underWay.delete(url));
    this.#underWay.set(url, reading);
    const result = await reading;
    if ("picture" in result) return result.picture;
    throw result.isFinal ? new Unavailable(result.because) : new PassingFailure(result.because);
  }

  async templates(): Promise<MemeTemplate[]> {
    return (await this.#host.store.memeTemplates.entries()).map(([, template]) => template);
  }

  async #read(reader: PictureReader, url: string, isUrgent: boolean, triesSoFar: number): Promise<StoredPicture> {
    const result = await (isUrgent ? reader.readNow(url) : reader.read(url)).then(
      (picture): StoredPicture => ({ picture }),
      (error: unknown): StoredPicture => {
        if (error instanceof Halted || !(error instanceof Unavailable || error instanceof PassingFailure)) throw error;
        const tries = triesSoFar + 1;
        return { because: error.message, tries, isFinal: error instanceof Unavailable || tries >= MOST_TRIES };
      },
    );
    await this.#host.store.pictures.put(keyOf(url), result);
    return result;
  }
}

/** The words in a picture are its author's text, and go when the post is deleted. */
export async function forgetPictures({ store }: Host, urls: string[]): Promise<void> {
  for (const url of urls) await store.pictures.delete(keyOf(url));
}

/** A shelf ignores case, and an address does not. */
function keyOf(url: string): string {
  return digest(url);
}
