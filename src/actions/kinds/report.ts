import Type from "typebox";
import { sameName } from "../../model/item.js";
import { cut, oneLine } from "../../model/text.js";
import { defineAction, Skip } from "../action.js";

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
      async (sentAt) => {
        const [{ reports, approvedBy, approvedAt }, me] = [await context.item(subject.id), await reddit.me()];
        if (reports.some((each) => sameName(each.moderator, me) && each.reason === reason)) return null;
        // An approval wipes the reports, so a second one would put back what a moderator has just dealt with.
        if (approvedAt && approvedAt >= Math.floor(sentAt) && !sameName(approvedBy, me)) {
          throw new Skip(`u/${approvedBy} has approved it`);
        }
        return undefined;
      },
    );
    return {};
  },
});
