/** Past any of these, a config is refused. */
export const LIMITS = {
  /** In one file or page. Reddit's wiki holds no more. */
  characters: 512 * 1024,
  /** Lists and blocks inside one another. */
  nesting: 40,
  /** Uses of YAML aliases in one file or page. */
  aliases: 1000,
  /** Values in a config and its fragments, each counted as often as an alias or an include repeats it. */
  values: 100_000,
  /** Wiki pages that a config takes templates and fragments from. */
  pages: 50,
  checks: 1000,
} as const;
