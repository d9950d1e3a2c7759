import Type from "typebox";
import { REDDIT_FILTER, sameName } from "../../model/item.js";
import { AlreadyReversed, defineAction, Skip } from "../action.js";
import { targetIds, targetsSchema } from "../targets.js";

export const approve = defineAction({
  kind: "approve",
  schema: Type.Object({ targets: Type.Optional(targetsSchema) }, { description: "Approves the item." }),
  ruling: "approve",
  irreversible: "Reddit cannot withdraw the approval of an item that was never removed",
  targets: ({ targets }, subject) => targetIds(targets, subject),
  async perform(_options, context) {
    const { reddit, targets } = context;
    const wereDown = await context.before(async () => {
      const items = await Promise.all(targets.map((id) => context.item(id)));
      return items.filter(({ standing }) => standing !== "live").map(({ id }) => id);
    });
    for (const id of targets) {
      await context.once<unknown>(
        `approve ${id}`,
        () => reddit.approve(id),
        async () => {
          const { standing, approvedBy, removedBy } = await context.item(id);
          if (sameName(approvedBy, await reddit.me())) return null;
          if (approvedBy) throw new Skip(`u/${approvedBy} has approved it`);
          if (standing === "deleted") throw new Skip("its author has deleted it");
          const isFiltered = standing === "filtered" || removedBy === REDDIT_FILTER;
          const isOverruled = removedBy && !isFiltered && !sameName(removedBy, await reddit.me());
          if (isOverruled) throw new Skip(`u/${removedBy} has removed it`);
          return undefined;
        },
      );
    }
    return wereDown.length > 0 ? { receipt: wereDown } : {};
  },
  async undo(ids: string[], context) {
    const me = await context.reddit.me();
    const items = await Promise.all(ids.map((id) => context.item(id)));
    const own = items.filter(({ approvedBy }) => sameName(approvedBy, me));
    if (items.every(({ removedBy }) => sameName(removedBy, me))) throw new AlreadyReversed("it is already down again");
    if (own.length === 0) throw new Skip("a moderator has ruled on it since");
    for (const { id } of own) await context.reddit.remove(id, false);
    return "took it down again";
  },
});
