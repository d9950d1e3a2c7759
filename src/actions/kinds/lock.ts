import Type from "typebox";
import { AlreadyReversed, defineAction, Skip } from "../action.js";

export const lock = defineAction({
  kind: "lock",
  schema: Type.Object({}, { description: "Stops new replies to the item." }),
  async perform(_options, context) {
    const { id } = context.subject;
    const isLocked = async (): Promise<boolean> => (await context.item(id)).locked;
    if (await context.before(isLocked)) throw new Skip("it was already locked");
    await context.once<unknown>(
      "lock",
      () => context.reddit.setLocked(id, true),
      async () => (await isLocked()) || undefined,
    );
    return { receipt: id };
  },
  async undo(id: string, context) {
    if (!(await context.item(id)).locked) throw new AlreadyReversed("it is already unlocked");
    await context.reddit.setLocked(id, false);
    return "unlocked it";
  },
});
