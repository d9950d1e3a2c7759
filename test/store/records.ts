import type { AuditEntry } from "../../src/model/audit.js";
import type { Card } from "../../src/model/card.js";
import type { Case, Occasion, Step } from "../../src/model/case.js";
import type { Comment } from "../../src/model/item.js";

export const NOW = 1_800_000_000;

export const ids = (rows: { id: unknown }[]) => rows.map(({ id }) => id);
export const keys = (cards: Card[]) => cards.map(({ key }) => key);

export const comment = (id: string, changes: Partial<Comment> = {}): Comment => ({
  id,
  kind: "comment",
  subreddit: "Gardening",
  author: "Alice",
  authorId: "t2_a",
  authorFlair: { text: null, css: null, templateId: null },
  createdAt: NOW,
  permalink: "/r/Gardening/comments/p/cheap_seeds/c/",
  body: "Buy my seeds 🌱",
  score: 1,
  ups: 1,
  downs: 0,
  standing: "live",
  removedBy: null,
  spam: false,
  approved: false,
  approvedBy: null,
  approvedAt: null,
  locked: false,
  stickied: false,
  distinguished: false,
  reports: [],
  reportCount: 0,
  postId: "t3_p",
  parentId: "t3_p",
  ...changes,
});

export const occasion = (id: string, changes: Partial<Occasion> = {}): Occasion => ({
  id,
  itemId: `t1_${id}`,
  subreddit: "Gardening",
  author: "Alice",
  source: "poll:newComm",
  dueAt: NOW,
  failures: 0,
  ...changes,
});

export const step = (changes: Partial<Step> = {}): Step => ({
  kind: "remove",
  check: "Spam",
  dryRun: false,
  options: {},
  status: "done",
  ...changes,
});

export const aCase = (id: string, changes: Partial<Case> = {}, subject: Partial<Case["subject"]> = {}): Case => ({
  id,
  subject: {
    id: `t1_${id}`,
    kind: "comment",
    subreddit: "Gardening",
    postId: "t3_p",
    url: "https://www.reddit.com/r/Gardening/comments/p/cheap_seeds/c/",
    author: "Alice",
    title: "Cheap seeds",
    excerpt: "Buy my seeds",
    ...subject,
  },
  source: "poll:newComm",
  at: NOW,
  revision: "r1",
  dryRun: false,
  checks: [],
  steps: [],
  status: "closed",
  dueAt: NOW,
  failures: 0,
  ...changes,
});

export const entry = (changes: Partial<AuditEntry> = {}): AuditEntry => ({
  at: NOW,
  type: "verdict",
  actor: "Modhelm",
  outcome: "clear",
  ...changes,
});

export const card = (key: string, changes: Partial<Card> = {}): Card => ({
  key,
  channel: "notifications",
  message: { text: key },
  ...changes,
});
