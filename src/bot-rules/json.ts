/** A JSON value that knows where it stands, which `JSON.parse` cannot tell. */
export interface Located {
  offset: number;
  value: unknown;
  members?: { key: string; offset: number; node: Located }[];
  items?: Located[];
}

export interface Fault {
  offset: number;
  message: string;
}

const MAX_DEPTH = 20;
const TOKEN = /"(?:[^"\\\n]|\\.)*"|[\w.+-]+|[^ \t\n]/gu;

/** Other bots read the same page with a strict parser, so nothing beyond JSON is accepted. */
export function locateJson(text: string): Located | Fault {
  const tokens = Array.from(text.matchAll(TOKEN), (match) => ({ word: match[0], offset: match.index }));
  const end = { word: "", offset: text.trimEnd().length };
  let position = 0;
  const peek = (): typeof end => tokens[position] ?? end;
  const take = (word: string): boolean => peek().word === word && ++position > 0;
  const expected = (what: string): SyntaxError => new SyntaxError(explain(peek().word, what));

  function readList<Entry>(closer: string, readEntry: () => Entry): Entry[] {
    const entries: Entry[] = [];
    if (take(closer)) return entries;
    do {
      if (peek().word === closer) {
        position--;
        throw new SyntaxError(`JSON allows no comma before ${closer}. Remove it.`);
      }
      entries.push(readEntry());
    } while (take(","));
    if (!take(closer)) throw expected(`a comma or ${closer}`);
    return entries;
  }

  function readScalar(what: string): unknown {
    try {
      const value: unknown = JSON.parse(peek().word);
      position++;
      return value;
    } catch {
      throw expected(what);
    }
  }

  function readValue(depth: number): Located {
    const { offset } = peek();
    if (depth > MAX_DEPTH) throw new SyntaxError(`This is nested more than ${MAX_DEPTH} deep.`);
    if (take("[")) {
      const items = readList("]", () => readValue(depth + 1));
      return { offset, items, value: items.map((item) => item.value) };
    }
    if (!take("{")) return { offset, value: readScalar("a value, such as true, 5 or a word in double quotes") };

    const members = readList("}", () => {
      const { word, offset } = peek();
      if (!word.startsWith('"')) throw expected("a key in double quotes");
      const key = String(readScalar("a key in double quotes"));
      if (!take(":")) throw expected("a colon");
      return { key, offset, node: readValue(depth + 1) };
    });
    return { offset, members, value: Object.fromEntries(members.map(({ key, node }) => [key, node.value])) };
  }

  try {
    const root = readValue(0);
    if (position < tokens.length) throw expected("the end of the document");
    return root;
  } catch (error) {
    if (error instanceof SyntaxError) return { offset: peek().offset, message: error.message };
    throw error;
  }
}

function explain(found: string, wanted: string): string {
  if (found === "") return `The document ends where ${wanted} should follow.`;
  if (/^[“”‘’]/.test(found)) return 'This is a curly quote. JSON needs straight double quotes (").';
  if (found === "'") return 'JSON needs double quotes ("), not single ones.';
  if (found === "/" || found === "#") return "JSON allows no comments.";
  if (found.trim() === "") return "This is a special space, such as a non-breaking one. Type a plain space.";
  return `Expected ${wanted}, but found ${found.slice(0, 40)}.`;
}
