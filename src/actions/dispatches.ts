import type { Subject } from "../model/case.js";
import { digest } from "../model/digest.js";
import type { Store } from "../model/store.js";
import type { Dispatches, UndoContext } from "./action.js";

export function waitingDispatches({ inbox }: Store): UndoContext["dispatches"] {
  return {
    waiting: async (itemId) => (await inbox.waitingFor(itemId)).filter(({ dispatch }) => dispatch),
    cancel: (occasions) => inbox.dismiss(occasions.map(({ id }) => id)),
  };
}

/** `origin` names the step, so that trying it again adds nothing. A dry run cancels only what a dry run planned. */
export function dispatchesFor(store: Store, subject: Subject, origin: string, dryRun: boolean): Dispatches {
  const { waiting, cancel } = waitingDispatches(store);
  return {
    cancel,
    waiting: async (itemId) => (await waiting(itemId)).filter((each) => !dryRun || each.dryRun),
    async add(itemId, dueAt, dispatch) {
      await store.inbox.add([
        {
          id: `${itemId}:later:${digest(origin)}`,
          itemId,
          subreddit: subject.subreddit,
          author: itemId === subject.id ? subject.author : null,
          source: dispatch.identifier ? `dispatch:${dispatch.identifier}` : "dispatch",
          dueAt,
          failures: 0,
          dryRun,
          dispatch,
        },
      ]);
    },
  };
}
