import Type from "typebox";
import type { Subject } from "../model/case.js";

type Target = "self" | "parent";

const target = Type.Enum(["self", "parent"]);

export const targetsSchema = Type.Union([target, Type.Array(target, { minItems: 1 })], {
  description: "`self` (the judged item), `parent` (a comment's post), or a list of both.",
});

export function targetIds(targets: Target | Target[] | undefined, subject: Subject): string[] {
  const ids = [targets ?? "self"].flat().map((each) => (each === "parent" && subject.postId) || subject.id);
  return [...new Set(ids)];
}
