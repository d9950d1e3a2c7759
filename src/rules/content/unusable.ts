import type { PictureReader } from "../../model/picture.js";

export const NO_READER = "this host has no picture reader";

/** For `loadConfig`: the warning for a rule that needs pictures, where they cannot be read. */
export function unusableWithout(reader: PictureReader | undefined): (kind: string) => Promise<string | undefined> {
  return async (kind) => {
    if (kind !== "textImage" && kind !== "meme") return undefined;
    const trouble = reader ? await reader.trouble() : NO_READER;
    return trouble ? `This rule is undecided on every picture, because ${trouble}.` : undefined;
  };
}
