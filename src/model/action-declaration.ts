import type { TObject } from "typebox";

/** What the config loader needs to know of an action kind. */
export interface ActionDeclaration {
  kind: string;
  /** The kind's own options. The loader adds those that every action takes, and `footer` where `footerOn` is set. */
  schema: TObject;
  /** The options that are templates, and whether Reddit shows each as Markdown or as plain text. */
  templates?: Readonly<Record<string, "markdown" | "plain">>;
  /** The option to whose end the footer is added. */
  footerOn?: string;
  /** Set on kinds that only `.rule` files can name. */
  ruleFilesOnly?: true;
}
