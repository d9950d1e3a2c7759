const ACTIVE = [
  /[\\`*~^[\]()<>#|&]/,
  // Between two letters or digits an underscore does nothing, and escaping it would break a name after `u/`.
  /(?<![a-z\d])_|_(?![a-z\d])/,
  // Reddit links `u/name`, `r/name`, `https://...` and bare domains by itself.
  /(?<=\b[ur]|_[ur]|^)\/|:(?=\/)|(?<=www)\.|(?<=\S)\.(?=\p{L})|^:/u,
  // What would start a list or a rule, if the text stood at the start of a line.
  /^[-+]|(?<=^\d+)\.(?!\d)/,
];
const ACTIVE_SIGNS = new RegExp(ACTIVE.map(({ source }) => source).join("|"), "giu");

/** Gives one line that Reddit shows as it was written: no link, heading, mention or formatting. */
export function escapeRedditMarkdown(text: string): string {
  return text.replace(/\s+/g, " ").trim().replace(ACTIVE_SIGNS, "\\$&").replace(/^=/, "&#61;");
}
