import type { Evidence } from "../model/evidence.js";

/** Every check of one item then sees the same facts, and the host looks each up once. */
export function askedOnce(evidence: Evidence): Evidence {
  const answers = new Map<string, Promise<unknown>>();
  function once<T>(question: string, ask: () => Promise<T>): Promise<T> {
    const answer = (answers.get(question) as Promise<T> | undefined) ?? ask();
    answers.set(question, answer);
    return answer;
  }
  return {
    ...evidence,
    account: (detail) => once(detail, () => evidence.account(detail)),
    moderators: () => once("moderators", () => evidence.moderators()),
    isContributor: () => once("contributor", () => evidence.isContributor()),
    modNotes: () => once("modNotes", () => evidence.modNotes()),
    usernotesPage: () => once("usernotes", () => evidence.usernotesPage()),
    item: (id) => once(id, () => evidence.item(id)),
  };
}
