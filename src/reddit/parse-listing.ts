import type { Item } from "../model/item.js";
import type { Page } from "../model/reddit.js";
import { oddAnswer } from "./answer.js";
import { parseItem } from "./parse-item.js";
import { fieldsOf, type Raw, text } from "./raw.js";

/** Children that `parse` cannot read are left out. An answer that is no listing must not pass for an empty one. */
export function parseListing<T>(what: string, answer: unknown, parse: (child: Raw) => T | null): Page<T> {
  const { children, after } = fieldsOf(fieldsOf(answer).data);
  if (!Array.isArray(children)) throw oddAnswer(what);
  return { items: children.map((child) => parse(fieldsOf(child))).filter((item) => item !== null), after: text(after) };
}

export function parseItems(what: string, answer: unknown): Page<Item> {
  return parseListing(what, answer, parseItem);
}
