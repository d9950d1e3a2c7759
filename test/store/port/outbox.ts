import { expect, test } from "vitest";
import type { Store } from "../../../src/model/store.js";
import { card, keys, NOW } from "../records.js";

export function outboxTests(store: () => Store) {
  const pending = (now = NOW, limit = 10) => store().outbox.pending("notifications", now, limit);

  test("cards wait by channel, oldest first, and an edit keeps a card's place", async () => {
    const { outbox } = store();
    expect(await outbox.get("b")).toBeNull();
    for (const each of [card("b"), card("a"), card("m", { channel: "modmail" })]) await outbox.put(each);
    await outbox.put(card("b", { message: { text: "edited" } }));
    expect(keys(await pending())).toEqual(["b", "a"]);
    expect(keys(await pending(NOW, 1))).toEqual(["b"]);
    expect(await outbox.get("a")).toEqual({ ...card("a"), version: 1, batch: null, messageId: null });
  });

  test("a card is held back until its time, or until it is put without one", async () => {
    const { outbox } = store();
    await outbox.put(card("a", { notBefore: NOW + 5 }));
    expect(await pending()).toEqual([]);
    expect(keys(await pending(NOW + 5))).toEqual(["a"]);
    await outbox.put(card("a"));
    expect(keys(await pending())).toEqual(["a"]);
  });

  test("a shown card waits again only when its message changes", async () => {
    const { outbox } = store();
    await outbox.put(card("a"));
    await outbox.markShown(await pending(), "m1");
    await outbox.put(card("a", { message: { text: "a", ping: undefined } }));
    expect(await pending()).toEqual([]);
    await outbox.put(card("a", { message: { text: "edited" } }));
    expect(await pending()).toMatchObject([{ version: 2, messageId: "m1", message: { text: "edited" } }]);
  });

  test("a change made while a card is being sent is not lost", async () => {
    const { outbox } = store();
    await outbox.put(card("a"));
    const sending = await pending();
    await outbox.put(card("a", { message: { text: "edited" } }));
    await outbox.markShown(sending, "m1");
    expect(keys(await pending())).toEqual(["a"]);
    await outbox.markShown(await pending(), null);
    expect(await pending()).toEqual([]);
    expect((await outbox.get("a"))?.messageId).toBeNull();
  });

  test("a batch keeps its cards through showing and editing, until they are assigned anew", async () => {
    const { outbox } = store();
    for (const key of ["a", "b", "c"]) await outbox.put(card(key));
    const batch = { id: "n1", triedAt: NOW + 0.5 };
    await outbox.assign(["b", "a"], batch);
    await outbox.markShown(await outbox.inBatch("n1"), "m1");
    await outbox.put(card("a", { message: { text: "edited" } }));
    expect(await outbox.inBatch("n1")).toMatchObject([
      { key: "a", batch },
      { key: "b", batch },
    ]);
    await outbox.assign(["a"], { id: "n2", triedAt: NOW + 1 });
    expect(keys(await outbox.inBatch("n1"))).toEqual(["b"]);
  });
}
