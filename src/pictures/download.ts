import { messageOf, PassingFailure, Unavailable } from "../model/errors.js";
import { LARGEST_PICTURE_BYTES } from "../model/picture.js";
import { tooLarge } from "./decode.js";

export const DEFAULT_IMAGE_HOSTS = ["i.redd.it", "preview.redd.it", "external-preview.redd.it", "i.imgur.com"];

const MOST_REDIRECTS = 3;
const DOWNLOAD_SECONDS = 15;

/** Fetches over HTTPS from these hosts and no others. A host is named exactly, with its port if that is not 443. */
export async function download(address: string, hosts: string[], seconds = DOWNLOAD_SECONDS): Promise<Uint8Array> {
  if (!URL.canParse(address)) throw new Unavailable("the picture's address is not valid");
  // Old links to image hosts say `http`, and Reddit escapes some addresses for HTML.
  let url = new URL(address.replace(/^http:/i, "https:").replaceAll("&amp;", "&"));
  const signal = AbortSignal.timeout(seconds * 1000);
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      vet(url, hosts);
      // Reddit answers with a web page unless it is asked for a picture.
      const headers = { accept: "image/jpeg,image/png,image/webp,image/gif", "user-agent": "modhelm" };
      const response = await fetch(url, { redirect: "manual", signal, headers });
      if (response.ok) return await bodyOf(response);

      await response.body?.cancel();
      const { status } = response;
      const next = status < 400 ? response.headers.get("location") : null;
      if (status >= 500 || status === 429) throw new Error(`it answered ${status}`);
      if (!next || !URL.canParse(next, url.href))
        throw new Unavailable(`${url.host} answered ${status} for the picture`);
      url = new URL(next, url);
      if (url.pathname === "/removed.png") throw new Unavailable("the picture was deleted");
    }
    throw new Unavailable(`the picture's address redirects more than ${MOST_REDIRECTS} times`);
  } catch (error) {
    if (error instanceof Unavailable) throw error;
    const cause = signal.aborted ? `it took more than ${seconds} s` : messageOf((error as Error).cause ?? error);
    throw new PassingFailure(`the picture could not be fetched from ${url.host}: ${cause}`);
  }
}

function vet(url: URL, hosts: string[]): void {
  if (url.protocol !== "https:" || url.username || url.password) {
    throw new Unavailable("the picture is not at a plain HTTPS address");
  }
  if (!hosts.includes(url.host)) {
    throw new Unavailable(`the picture is on ${url.host}, which is not one of the image hosts that Modhelm may read`);
  }
}

async function bodyOf(response: Response): Promise<Uint8Array> {
  if (Number(response.headers.get("content-length")) > LARGEST_PICTURE_BYTES) {
    await response.body?.cancel();
    throw tooLarge();
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > LARGEST_PICTURE_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
