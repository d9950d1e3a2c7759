import type { LocalThing } from "../../src/sandbox/reddit/local-reddit.js";

const REMOVE = { kind: "remove" };
const REPLY = { kind: "comment", distinguish: true, content: "Please read the rules." };
const ABOUT = "About {{item.id}}";

/** An item holds one of these words or none, and the word decides what is due. */
const ACTIONS = {
  submission: {
    giveaway: [REMOVE, REPLY],
    scam: [
      REMOVE,
      { kind: "ban", duration: 3, note: ABOUT },
      { kind: "message", asSubreddit: true, content: ABOUT },
      { kind: "usernote", type: "spamwarn", content: ABOUT },
      { kind: "modnote", content: ABOUT },
    ],
    question: [{ kind: "flair", text: "Question" }, { kind: "lock" }, REPLY],
    trusted: [{ kind: "approve" }],
    channel: [REMOVE, REPLY],
    later: [{ kind: "dispatch", delay: "1 minute", target: "self", onExistingFound: "replace", tardyTolerant: true }],
    crypto: [REMOVE],
  },
  comment: { giveaway: [REMOVE, REPLY], rude: [{ kind: "report", content: "Rude" }], crypto: [REMOVE] },
};

export const WORDS = { submission: Object.keys(ACTIONS.submission), comment: Object.keys(ACTIONS.comment) };

/** Anyone whose history can be read meets it. */
const HISTORY = { kind: "history", criteria: [{ window: 50, minActivityCount: 1, comment: ">= 0" }] };

export interface Edition {
  /** The one check that moderators add and drop. */
  bansCrypto: boolean;
  limits: false | { remove: number };
}

export function configText({ bansCrypto, limits }: Edition): string {
  const holding = (word: string) => ({ kind: "regex", criteria: [{ regex: `/${word}/` }] });
  const checks = Object.entries(ACTIONS).flatMap(([kind, byWord]) =>
    Object.entries(byWord)
      .filter(([word]) => bansCrypto || word !== "crypto")
      .map(([word, actions]) => ({
        name: `${word} ${kind}`,
        kind,
        rules: [holding(word), ...(word === "channel" ? [HISTORY] : [])],
        actions,
      })),
  );
  const again = { name: "Again", kind: "submission", itemIs: [{ source: "dispatch" }], actions: [{ kind: "lock" }] };
  return JSON.stringify({ limits, checks: [again, ...checks] }, null, 2);
}

/** The kinds of the actions that are due, worked out without the judge. */
export function dueFor({ kind, author }: LocalThing, word: string, { bansCrypto }: Edition): string[] {
  if ((word === "crypto" && !bansCrypto) || (word === "channel" && author.startsWith("hidden"))) return [];
  const byWord: Record<string, { kind: string }[]> = ACTIONS[kind];
  return byWord[word]?.map((action) => action.kind) ?? [];
}
