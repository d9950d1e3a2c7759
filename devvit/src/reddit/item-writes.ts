import { type Comment, context, type Post, reddit } from "@devvit/web/server";
import { messageOf } from "../../../src/model/errors.js";
import type { Host } from "../../../src/model/host.js";
import type { Made } from "../../../src/model/reddit.js";
import type { ItemWrites } from "../../../src/reddit/calls/item-writes.js";
import { cut, LONGEST, whole } from "../../../src/reddit/lengths.js";
import type { Caller } from "./caller.js";
import { isPost, type Thing } from "./convert.js";
import { fetchThing } from "./items.js";
import type { Rulings } from "./rulings.js";

type Writes = Omit<ItemWrites, "editOwn">;

export function itemWrites(
  { read, write }: Caller,
  rulings: Rulings,
  { clock, log }: Pick<Host, "clock" | "log">,
): Writes {
  /** Most writes are methods of the item, which has to be read first. */
  async function writeTo(verb: string, id: string, send: (thing: Thing) => Promise<unknown>): Promise<void> {
    const thing = await read(`${verb} ${id}`, () => fetchThing(id));
    await write(`${verb} ${id}`, () => send(thing));
  }

  async function rule(verb: "remove" | "approve", id: string, send: (id: Thing["id"]) => Promise<void>): Promise<void> {
    await write(`${verb} ${id}`, () => send(id as Thing["id"]));
    // The write has landed whatever happens here, and the mod log has the name too.
    await rulings
      .note({ action: `${verb}link`, moderator: context.appSlug, at: clock.now(), targetId: id })
      .catch(() => {});
  }

  function reply(parentId: string, body: string): Promise<Comment> {
    const options = { id: parentId as Thing["id"], text: whole(body, LONGEST.body, "comment") };
    return write(`reply to ${parentId}`, () => reddit.submitComment(options));
  }

  return {
    remove: (id, spam) => rule("remove", id, (fullname) => reddit.remove(fullname, spam)),
    approve: (id) => rule("approve", id, (fullname) => reddit.approve(fullname)),
    addRemovalReason: (id, { reasonId = "", note }) =>
      write(`add a removal reason to ${id}`, () =>
        reddit.addRemovalNote({ itemIds: [id], reasonId, modNote: cut(note, LONGEST.reason) }),
      ),
    setLocked: (id, locked) =>
      writeTo(locked ? "lock" : "unlock", id, (thing) => (locked ? thing.lock() : thing.unlock())),
    report: (id, reason) =>
      writeTo("report", id, (thing) => reddit.report(thing, { reason: cut(reason, LONGEST.reason) ?? "" })),
    comment: async (parentId, body) => madeOf(await reply(parentId, body)),

    // Devvit cannot write in the subreddit's name. A moderator's mark on the app's own comment is the nearest thing.
    async commentAsModTeam(parentId, body, locked) {
      const comment = await reply(parentId, body);
      await write(`mark ${comment.id}`, async () => {
        await comment.distinguish(parentId.startsWith("t3_"));
        if (locked) await comment.lock();
      }).catch((error: unknown) => log.warn(messageOf(error)));
      return madeOf(comment);
    },

    distinguish: (id, sticky) =>
      writeTo("distinguish", id, (thing) => (isPost(thing) ? thing.distinguish() : thing.distinguish(sticky))),
    async setPostSticky(id, sticky) {
      const doing = `${sticky ? "pin" : "unpin"} ${id}`;
      const post = await read(doing, () => reddit.getPostById(id as Post["id"]));
      await write(doing, () => (sticky ? post.sticky() : post.unsticky()));
    },

    async submit(subredditName, { title, url, text = "", flairText, ...marks }) {
      const content = url ? { url } : { text: whole(text, LONGEST.postBody, "post") };
      const labels = { title: cut(title, LONGEST.title) ?? "", flairText: cut(flairText, LONGEST.flairText) };
      const options = { subredditName, ...marks, ...labels, ...content };
      return madeOf(await write(`post in r/${subredditName}`, () => reddit.submitPost(options)));
    },
    deleteOwn: (id) => writeTo("delete", id, (thing) => thing.delete()),
  };
}

function madeOf({ id, permalink }: Thing): Made {
  return { id, permalink };
}
