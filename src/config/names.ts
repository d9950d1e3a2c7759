import type { Reference } from "./outline.js";
import { isBlock, isSame, type Place } from "./place.js";
import { closest, quoted } from "./wording.js";

interface Definition {
  place: Place;
  value: unknown;
}

/** The rules, the actions or the filter criteria that a config names. */
export class Names<Draft extends Definition> {
  readonly #noun: string;
  readonly #known = new Map<string, { name: string; draft: Draft }>();

  constructor(noun: string) {
    this.#noun = noun;
  }

  define(name: string, draft: Draft): void {
    const first = this.get(name);
    if (!first) this.#known.set(keyOf(name), { name, draft });
    else if (!isSame(nameless(first), nameless(draft))) {
      draft.place
        .at("name")
        .error(
          `A different ${this.#noun} is already named ${quoted(name)}. Rename one, or write only the name to use it again.`,
        );
    }
  }

  get(name: string): Draft | undefined {
    return this.#known.get(keyOf(name))?.draft;
  }

  /** `kinds` are words that someone may have written in the belief that a bare kind is enough. */
  reportUnknown({ place, refersTo }: Reference, kinds: string[]): void {
    const meant = closest(
      refersTo,
      [...this.#known.values()].map(({ name }) => name),
    );
    let advice = meant ? `Did you mean ${quoted(meant)}?` : "";
    if (kinds.includes(refersTo)) advice = `For one of that kind, write "kind: ${refersTo}".`;
    place.error(`No ${this.#noun} is named ${quoted(refersTo)}. ${advice}`);
  }
}

/** As in ContextMod, case, spaces, dashes and underscores do not count. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

function nameless({ place: { value } }: Definition): unknown {
  return isBlock(value) ? { ...value, name: "" } : value;
}
