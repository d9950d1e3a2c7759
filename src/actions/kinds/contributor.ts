import Type from "typebox";
import { authorOf, defineAction, Skip } from "../action.js";

export const contributor = defineAction({
  kind: "contributor",
  schema: Type.Object(
    {
      action: Type.Enum(["add", "remove"], { description: "Whether to put the author on the list or take them off." }),
    },
    { description: "Changes whether the author is an approved user." },
  ),
  describe: ({ action }) => (action === "add" ? "Add to the approved users" : "Take off the approved users"),
  async perform({ action }, context) {
    const { reddit, subject } = context;
    const author = authorOf(subject);
    const approved = action === "add";
    const isSo = async (): Promise<boolean> => (await reddit.isContributor(subject.subreddit, author)) === approved;
    if (await context.before(isSo)) throw new Skip(`the author is ${approved ? "already" : "not"} an approved user`);
    await context.once<unknown>(
      "contributor",
      () => reddit.setContributor(subject.subreddit, author, approved),
      async () => (await isSo()) || undefined,
    );
    return { receipt: { approved } };
  },
  async undo({ approved }: { approved: boolean }, { reddit, subject }) {
    await reddit.setContributor(subject.subreddit, authorOf(subject), !approved);
    return approved ? "took the author off the approved users" : "made the author an approved user again";
  },
});
