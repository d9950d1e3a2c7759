import { createInterface, type Interface } from "node:readline";
import { Writable } from "node:stream";

/** The input ended, or the person pressed Ctrl-C, before the last question. */
export class Abandoned extends Error {
  override readonly name = "Abandoned";
}

export interface Streams {
  input: NodeJS.ReadableStream & { isTTY?: boolean };
  output: NodeJS.WritableStream;
}

/** Questions and answers. Answers may also be piped in, one on each line. */
export class Terminal {
  readonly #output: NodeJS.WritableStream;
  readonly #readline: Interface;
  readonly #isLive: boolean;
  readonly #lines: AsyncIterator<string>;
  /** A question that was dropped leaves its read to the next one. */
  #reading: Promise<IteratorResult<string>> | null = null;
  #isMuted = false;

  constructor({ input, output }: Streams) {
    this.#output = output;
    this.#isLive = input.isTTY === true;
    const echo = new Writable({
      write: (chunk: Buffer, _, done) => {
        if (!this.#isMuted) output.write(chunk);
        done();
      },
    });
    this.#readline = createInterface({ input, output: echo, terminal: this.#isLive, historySize: 0 });
    this.#lines = this.#readline[Symbol.asyncIterator]();
  }

  say(words: string): void {
    this.#output.write(`${words}\n`);
  }

  /** A secret is not shown as it is typed. If `instead` resolves first, that is the answer. */
  async ask(
    prompt: string,
    { secret = false, instead }: { secret?: boolean; instead?: Promise<string> } = {},
  ): Promise<string> {
    this.#readline.setPrompt(prompt);
    this.#output.write(prompt);
    this.#isMuted = secret;
    this.#reading ??= this.#lines.next();
    const answer = await Promise.race([this.#reading, ...(instead ? [instead] : [])]);
    this.#isMuted = false;
    if (secret || !this.#isLive || typeof answer === "string") this.say("");
    if (typeof answer === "string") return answer;
    this.#reading = null;
    if (answer.done) throw new Abandoned();
    return answer.value.trim();
  }

  async confirm(question: string): Promise<boolean> {
    for (;;) {
      const answer = await this.ask(`${question} [Y/n] `);
      if (/^(y|yes|n|no|)$/i.test(answer)) return !/^n/i.test(answer);
    }
  }

  close(): void {
    this.#readline.close();
  }
}
