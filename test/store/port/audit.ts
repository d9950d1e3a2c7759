import { expect, test } from "vitest";
import type { AuditQuery } from "../../../src/model/audit.js";
import type { Store } from "../../../src/model/store.js";
import { entry, NOW } from "../records.js";

const spam = { subreddit: "Gardening", itemId: "t1_a", user: "Alice", check: "Spam" };
const ENTRIES = [
  entry({ at: NOW, subreddit: "cats", itemId: "t1_b", user: "Bob", detail: "300 points in a-b" }),
  entry({ at: NOW + 1, ...spam, outcome: "triggered", detail: "under 30% in a_b\\c" }),
  entry({ at: NOW + 2, ...spam, type: "action", action: "remove", outcome: "done" }),
  entry({ at: NOW + 3, type: "command", actor: "Maya", action: "kill", outcome: "done" }),
];

export function auditTests(store: () => Store) {
  const filled = async () => {
    for (const each of ENTRIES) await store().audit.add(each);
    return store().audit;
  };

  test("rows come back as written, newest first, page by page", async () => {
    const audit = await filled();
    const first = await audit.find({ limit: 3 });
    const rows = [...first, ...(await audit.find({ limit: 3, before: first[2]?.id }))];
    expect(rows).toEqual(ENTRIES.toReversed().map((each) => ({ ...each, id: expect.any(Number) })));
  });

  test.each<[Partial<AuditQuery>, number[]]>([
    [{ type: "verdict" }, [1, 0]],
    [{ type: "command" }, [3]],
    [{ actor: "maya" }, [3]],
    [{ actor: "modhelm" }, [2, 1, 0]],
    [{ subreddit: "gardening" }, [2, 1]],
    [{ itemId: "t1_b" }, [0]],
    [{ user: "ALICE" }, [2, 1]],
    [{ user: "alice", type: "action", since: NOW }, [2]],
    [{ check: "spam" }, [2, 1]],
    [{ action: "remove" }, [2]],
    [{ since: NOW + 1, until: NOW + 2 }, [2, 1]],
    [{ since: NOW + 9 }, []],
    [{ eventful: true }, [3, 2, 1]],
    [{ text: "MAY" }, [3]],
    [{ text: "30" }, [1, 0]],
    [{ text: "30%" }, [1]],
    [{ text: "a_b" }, [1]],
    [{ text: "b\\c" }, [1]],
    [{ text: "' OR 1 --" }, []],
  ])("find %j", async (query, expected) => {
    const rows = await (await filled()).find({ limit: 10, ...query });
    expect(rows.map(({ at }) => at - NOW)).toEqual(expected);
  });

  test("forgetting takes an item's text or a user's name, and leaves the rows", async () => {
    const audit = await filled();
    const texts = async () => (await audit.find({ type: "verdict", limit: 10 })).map((row) => [row.user, row.detail]);
    await audit.forgetText("t1_a");
    expect(await texts()).toEqual([
      ["Alice", undefined],
      ["Bob", "300 points in a-b"],
    ]);
    await audit.forgetUser("bob");
    expect(await texts()).toEqual([
      ["Alice", undefined],
      [undefined, undefined],
    ]);
    expect(await audit.find({ user: "Bob", limit: 10 })).toEqual([]);
  });
}
