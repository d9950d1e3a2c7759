import type { RuleKind } from "../rule.js";
import { attribution } from "./attribution.js";
import { author } from "./author.js";
import { history } from "./history.js";
import { language } from "./language.js";
import { meme } from "./meme.js";
import { postSpam } from "./post-spam.js";
import { recentActivity } from "./recent-activity.js";
import { regex } from "./regex.js";
import { repeatActivity } from "./repeat-activity.js";
import { selfPromotion } from "./self-promotion.js";
import { textImage } from "./text-image.js";

export const ruleKinds: readonly RuleKind[] = [
  regex,
  author,
  history,
  recentActivity,
  repeatActivity,
  attribution,
  postSpam,
  selfPromotion,
  language,
  textImage,
  meme,
];
