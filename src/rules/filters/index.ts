import type { Site, Test } from "../rule.js";
import { authorProperties } from "./author.js";
import { compileFilter, criteriaSchemaOf, filterSchemaOf } from "./filter.js";
import { itemProperties } from "./item.js";

export const authorCriteriaSchema = criteriaSchemaOf(authorProperties, {
  minProperties: 1,
  description: "Tests on the author. Within a list, any one value is enough.",
});

export const itemCriteriaSchema = criteriaSchemaOf(itemProperties, {
  description: "Tests on the item. For a comment, what only a post has is read from the post that it is under.",
});

export const authorIsSchema = filterSchemaOf(
  authorCriteriaSchema,
  "A filter on the author. A bare list means `include`.",
);

export const itemIsSchema = filterSchemaOf(itemCriteriaSchema, "A filter on the item. A bare list means `include`.");

export function compileAuthorFilter(value: unknown, site: Site): Test {
  return compileFilter(authorProperties, value, site);
}

export function compileItemFilter(value: unknown, site: Site): Test {
  return compileFilter(itemProperties, value, site);
}
