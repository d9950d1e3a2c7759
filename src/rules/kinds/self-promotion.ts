import Type from "typebox";
import { describeSeconds, durationSchema, toSeconds } from "../../model/duration.js";
import { Unavailable } from "../../model/errors.js";
import { type Post, sameName } from "../../model/item.js";
import { counted } from "../../model/text.js";
import { COST, defineRule } from "../rule.js";
import { compileWindow } from "../window.js";

const VIDEO_SITES = [
  "youtube.com",
  "youtu.be",
  "youtube-nocookie.com",
  "twitch.tv",
  "tiktok.com",
  "vimeo.com",
  "v.redd.it",
];

const minimum = (description: string): Type.TOptional<Type.TInteger> =>
  Type.Optional(Type.Integer({ minimum: 0, description }));

export const selfPromotion = defineRule({
  kind: "selfPromotion",
  postsOnly: true,
  schema: Type.Object(
    {
      minActivity: minimum("The text posts and comments, together, that an author needs here."),
      minPosts: minimum("The text posts that they need."),
      minComments: minimum("The comments that they need."),
      window: Type.Union([...durationSchema.anyOf], { description: "How far back their activity counts." }),
      domains: Type.Optional(
        Type.Array(Type.String({ minLength: 1 }), {
          description: "Video sites besides YouTube, Twitch, TikTok, Vimeo and Reddit's own. Subdomains are included.",
        }),
      ),
    },
    { description: "Triggers on a video from an author who has taken too little part in this subreddit." },
  ),
  variables: {
    count: "The author's text posts and comments here",
    posts: "The text posts among them",
    comments: "The comments among them",
    window: "The window, in words",
  },
  compile({ minActivity = 0, minPosts = 0, minComments = 0, window, domains = [] }, site) {
    if (minActivity + minPosts + minComments === 0) {
      site.error("This rule asks for no activity. Give it a `minActivity`, `minPosts` or `minComments` above 0.");
    }
    const sites = [
      ...VIDEO_SITES,
      ...domains.map((each) => each.toLowerCase().replace(/^(?:https?:\/\/)?(?:www\.)?|\/.*$/g, "")),
    ];
    const isVideo = (post: Pick<Post, "isVideo" | "domain"> | null): boolean =>
      post !== null && (post.isVideo || sites.some((each) => `.${post.domain.toLowerCase()}`.endsWith(`.${each}`)));
    const period = describeSeconds(toSeconds(window));
    const history = compileWindow(window, site.at("window"));
    const needs = [
      minActivity > 0 && `${minActivity} in all`,
      minPosts > 0 && counted(minPosts, "text post"),
      minComments > 0 && counted(minComments, "comment"),
    ].filter(Boolean);
    return {
      // It reads the history, but only for the few posts that are videos.
      cost: COST.account,
      evaluate(context) {
        const { item } = context;
        if (item.kind !== "submission" || !(isVideo(item) || isVideo(item.original))) {
          return { met: false, because: "it is not a video" };
        }
        return history.decide(context, ({ items, capped, room }) => {
          const here = items.filter(({ id, subreddit }) => id !== item.id && sameName(subreddit, item.subreddit));
          const comments = here.filter(({ kind }) => kind === "comment").length;
          const posts = here.filter((each) => each.kind === "submission" && each.isSelf).length;
          const met = posts + comments < minActivity || posts < minPosts || comments < minComments;
          if (met && capped) throw new Unavailable(`Reddit does not show all of the author's last ${period}`);
          const found = `${room > 0 ? "at least " : ""}${counted(posts, "text post")} and ${counted(comments, "comment")}`;
          return {
            met,
            certain: !met,
            because: `the author has ${found} here in the last ${period}, and a video needs ${needs.join(" and ")}`,
            data: { count: posts + comments, posts, comments, window: period },
          };
        });
      },
    };
  },
});
