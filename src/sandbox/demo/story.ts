import { DEMO_CONFIG } from "./config.js";
import { type Stage, SUBREDDIT } from "./stage.js";

interface Scene {
  title: string;
  play: (stage: Stage) => Promise<unknown>;
}

/** Every embed and every verdict here comes from the real bot. The story only plays the people. */
export const STORY: Scene[] = [
  {
    title: "The bot starts",
    async play(stage) {
      stage.say(
        `This is the real bot, with a local Reddit and a local Discord. Its rules are on r/${SUBREDDIT}'s wiki.`,
      );
      await stage.settle();
    },
  },
  {
    title: "A regular is left alone",
    async play(stage) {
      stage.reddit.history("alex", { posts: 4, comments: 16, subreddit: SUBREDDIT, every: 86_400 });
      await stage.write("post", "alex", "Thanks for last week's giveaway! Here is my castle");
    },
  },
  {
    title: "A spammer is removed",
    async play(stage) {
      stage.reddit.history("gems4u", { posts: 16, comments: 3 });
      await stage.write("post", "gems4u", "FREE GEMS giveaway, today only");
    },
  },
  {
    title: "A mistake is explained and taken back",
    async play(stage) {
      stage.reddit.history("builder", { posts: 8, comments: 1, subreddit: SUBREDDIT, every: 86_400 });
      const post = await stage.write("post", "builder", "Charity giveaway: I build your castle");
      await stage.press("Why");
      await stage.press("Undo");
      stage.showOnReddit(post);
    },
  },
  {
    title: "A narrower rule is tried before it goes live",
    async play(stage) {
      stage.say(`${stage.moderator.name} saves a draft in which the word “giveaway” alone is no longer bait.`);
      stage.reddit.editWiki("draft", DEMO_CONFIG.replace("|giveaway", ""));
      await stage.command("/backtest", { page: "draft" });
    },
  },
  {
    title: "Modmail is answered from Discord",
    async play(stage) {
      const mail = { author: "sam", subject: "Flair", body: "How can I get a flair next to my name?" };
      stage.say(`u/${mail.author} writes to the moderators: “${mail.body}”`);
      const conversation = stage.reddit.sendModmail(mail);
      await stage.settle();
      await stage.press("Send");
      stage.say(`On Reddit, u/${mail.author} reads: “${conversation.messages.at(-1)?.body}”`);
    },
  },
  {
    title: "The kill switch",
    async play(stage) {
      await stage.command("/kill", { reason: "checking the giveaway rule" });
      const post = await stage.write("post", "gems4u", "Free skins for everyone");
      await stage.command("/resume", { backlog: true });
      stage.showOnReddit(post);
    },
  },
];
