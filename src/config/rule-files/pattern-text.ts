/** A pattern that Python would refuse, or that JavaScript cannot express. `offset` counts into the pattern. */
export class PatternFault extends Error {
  override readonly name = "PatternFault";
  readonly offset: number;

  constructor(offset: number, message: string) {
    super(message);
    this.offset = offset;
  }
}

/** The part of a pattern that is still to be read. */
export class PatternText {
  readonly #text: string;
  offset = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** `shape` must start with `^`. */
  peek(shape: RegExp): RegExpExecArray | null {
    return shape.exec(this.#text.slice(this.offset));
  }

  take(shape: RegExp): RegExpExecArray | null {
    const match = this.peek(shape);
    this.offset += match?.[0].length ?? 0;
    return match;
  }
}
