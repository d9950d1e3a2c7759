import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  type ParsedNode,
  Parser,
  type Scalar,
  type YAMLMap,
} from "yaml";
import { LIMITS } from "../limits.js";
import { hint, quoted } from "../wording.js";
import { branch, type Complain, CURLY_QUOTES, leaf, repeatedKey, TOO_DEEP, type Tree, Unreadable } from "./tree.js";
import { BARE_COMPARISON, explainYaml } from "./yaml-errors.js";

const IN_CURLY_QUOTES = /^[“”‘’„]([^]*)[“”‘’]$/;
/** Keys whose text people only read, so that stray quotes change no verdict. */
const PROSE = /^(content|description|examples|footer|message|note|reason|reply)$/;

export function parseYaml(text: string, complain: Complain): Tree {
  const [document, another] = new Composer({ uniqueKeys: false }).compose(tokensOf(text), true, text.length);
  if (another)
    throw new Unreadable(
      another.range[0],
      `"---" starts a second document, and a config is only one. Delete this line.`,
    );
  const { contents = null, errors = [], warnings = [] } = document ?? {};
  // Later errors are mostly echoes of the first. An unknown tag is a warning to YAML, but it swallows a word.
  const fault = errors[0] ?? warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (fault) throw explainYaml(text, fault);

  const anchors = new Map<string, Tree>();
  let aliases = 0;

  function convert(node: ParsedNode | null, key: string, depth: number): Tree {
    const offset = node?.range[0] ?? 0;
    if (depth > LIMITS.nesting) throw new Unreadable(offset, TOO_DEEP);
    if (isAlias(node)) return aliased(node.source, offset);

    let tree = leaf(null, offset);
    if (isScalar(node)) tree = leaf(scalar(node, key), offset);
    if (isMap(node)) tree = branch("block", entries(node, depth), offset);
    if (isSeq(node)) {
      const items = node.items.map((item, index) => [String(index), convert(item, key, depth + 1)] as const);
      tree = branch("list", new Map(items), offset);
    }
    if (node?.anchor) anchors.set(node.anchor, tree);
    return tree;
  }

  function aliased(name: string, offset: number): Tree {
    if (++aliases > LIMITS.aliases) {
      throw new Unreadable(offset, `There are more than ${LIMITS.aliases} aliases, which is the limit.`);
    }
    const tree = anchors.get(name);
    if (tree) return { ...tree, offset };
    const advice = hint(name, [...anchors.keys()]) || "If this is a text, put it in quotes.";
    throw new Unreadable(offset, `No anchor named ${quoted(name)} is complete above this alias. ${advice}`);
  }

  function scalar({ value, type, range }: Scalar.Parsed, key: string): unknown {
    if (type === "BLOCK_FOLDED" && value === "") throw new Unreadable(range[0], BARE_COMPARISON);
    if (type === "PLAIN" && typeof value === "string" && /^ #\d/.test(text.slice(range[1], range[1] + 3))) {
      complain("warning", range[1] + 1, "From this # on, the line is a comment. To keep it, put the text in quotes.");
    }
    const inner = type === "PLAIN" && typeof value === "string" ? IN_CURLY_QUOTES.exec(value)?.[1] : undefined;
    if (inner === undefined) return value;
    complain(PROSE.test(key) ? "warning" : "error", range[0], CURLY_QUOTES);
    return PROSE.test(key) ? value : inner;
  }

  function entries({ items }: YAMLMap.Parsed, depth: number): Map<string, Tree> {
    const own = new Map<string, Tree>();
    const merged = new Map<string, Tree>();
    for (const pair of items) {
      const { value: name, offset: keyOffset } = convert(pair.key, "", depth + 1);
      if (typeof name === "object" && name !== null) {
        throw new Unreadable(keyOffset, "A text that starts with {{ or [ must be put in quotes.");
      }
      const key = String(name as string | number | boolean | null);
      const tree = pair.value ? convert(pair.value, key, depth + 1) : leaf(null, keyOffset);
      if (key === "<<" && tree.depth > 0) {
        const blocks = Array.isArray(tree.value) ? [...tree.children.values()] : [tree];
        for (const [each, part] of blocks.flatMap(({ children }) => [...children])) {
          if (!merged.has(each)) merged.set(each, part);
        }
        continue;
      }
      if (own.has(key)) complain("error", keyOffset, repeatedKey(key));
      own.set(key, { ...tree, keyOffset });
    }
    return new Map([...merged, ...own]);
  }

  return convert(contents, "", 0);
}

/** Stops at deep nesting as soon as it is met, since the parser's time grows with the square of the depth. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > 2 * LIMITS.nesting) throw new Unreadable(parser.offset, TOO_DEEP);
  }
  yield* parser.end();
}
