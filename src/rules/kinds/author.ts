import Type from "typebox";
import { type FilterLists, listSchemasOf } from "../filters/filter.js";
import { authorCriteriaSchema, compileAuthorFilter } from "../filters/index.js";
import { defineRule } from "../rule.js";

export const author = defineRule({
  kind: "author",
  schema: Type.Object(listSchemasOf(authorCriteriaSchema), {
    description: "Triggers when the author passes the same test as an `authorIs` filter.",
  }),
  compile(options, site) {
    const { include = [], exclude = [], excludeCondition } = options as FilterLists;
    if (include.length + exclude.length === 0)
      site.error("An author rule needs criteria under `include` or `exclude`.");
    return compileAuthorFilter({ include, exclude, excludeCondition }, site);
  },
});
