import Type from "typebox";
import { describeSeconds, durationSchema, toSeconds } from "../../model/duration.js";
import { type Item, sameName } from "../../model/item.js";
import { COST, defineRule } from "../rule.js";
import { pages } from "../window.js";

type Dated = Pick<Item, "id" | "createdAt">;

export const postSpam = defineRule({
  kind: "postSpam",
  postsOnly: true,
  schema: Type.Object(
    {
      max: Type.Integer({ minimum: 1, description: "The posts that one author may make here within the window." }),
      window: Type.Union([...durationSchema.anyOf], { description: "How far to count back from the judged post." }),
    },
    {
      description:
        "Triggers on each post past an author's allowance in this subreddit. Removed posts count, and so do deleted ones that the bot saw.",
    },
  ),
  variables: { count: "The author's posts here, up to this one", max: "The allowance", window: "The window, in words" },
  compile({ max, window }) {
    const seconds = toSeconds(window);
    const period = describeSeconds(seconds);
    return {
      cost: COST.history,
      async evaluate(context) {
        const { item, evidence, quoted } = context;
        if (item.kind !== "submission") return { met: false, because: "it is not a post" };

        const since = item.createdAt - seconds;
        const ids = new Set([item.id]);
        const add = (posts: Dated[]): void => {
          for (const post of posts) if (post.createdAt > since && isEarlier(post, item)) ids.add(post.id);
        };
        add(await evidence.seenPosts(since));
        if (ids.size <= max) {
          for await (const { items, reach } of pages(context, "submitted")) {
            add(items.filter(({ subreddit }) => sameName(subreddit, item.subreddit)));
            if (reach <= since || (ids.size > max && !quoted)) break;
          }
        }
        return {
          met: ids.size > max,
          because: `this is the author's post number ${ids.size} here within ${period}, and the limit is ${max}`,
          data: { count: ids.size, max, window: period },
        };
      },
    };
  },
});

/** Reddit's times are whole seconds, and its ids count up. */
function isEarlier(a: Dated, b: Dated): boolean {
  if (a.createdAt !== b.createdAt) return a.createdAt < b.createdAt;
  return a.id.length === b.id.length ? a.id < b.id : a.id.length < b.id.length;
}
