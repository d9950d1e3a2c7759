export type Params = Record<string, string | number | boolean | null | undefined>;

export interface Call {
  /** Finishes the sentence "Could not ...". */
  what: string;
  method: "GET" | "POST" | "DELETE";
  path: string;
  /** Those that are null or undefined are left out. */
  params: Params;
  /** Whether it changes something, and so must never be sent twice. */
  writes: boolean;
  /** A redirect is the answer that is wanted, and is given as `{ location }`. */
  redirects?: true;
}

/** Sends calls in one lane. Each gives Reddit's JSON, or throws an error of `model/errors`. */
export interface Caller {
  get: (what: string, path: string, params?: Params) => Promise<unknown>;
  post: (what: string, path: string, params?: Params) => Promise<unknown>;
  send: (call: Call) => Promise<unknown>;
}
