import Type from "typebox";
import { sameName } from "../../model/item.js";
import { cut, oneLine } from "../../model/text.js";
import { defineAction } from "../action.js";

const LONGEST_REASON = 100;

export const report = defineAction({
  kind: "report",
  schema: Type.Object(
    { content: Type.Optional(Type.String({ description: "The reason, cut to 100 characters." })) },
    { description: "Reports the item, which puts it in the mod queue." },
  ),
  templates: { content: "plain" },
  irreversible: "a report cannot be taken back",
  describe: ({ content = "" }) => content,
  async perform({ content = "" }, context) {
    const { reddit, subject } = context;
    const reason = cut(oneLine(content), LONGEST_REASON) || "Flagged by Modhelm";
    await context.once<unknown>(
      "report",
      () => reddit.report(subject.id, reason),
      async () => {
        const [{ reports }, me] = [await context.item(subject.id), await reddit.me()];
        return reports.some((each) => sameName(each.moderator, me) && each.reason === reason) ? null : undefined;
      },
    );
    return {};
  },
});
