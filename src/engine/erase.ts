import type { Case } from "../model/case.js";
import type { Host } from "../model/host.js";
import { type Item, withoutSlug } from "../model/item.js";
import type { RuleResult } from "../model/verdict.js";
import { picturesOf } from "../rules/content/each-picture.js";
import { forgetPictures } from "./pictures.js";
import { changeCases } from "./records.js";

/** Erases what the author has deleted on Reddit from the store and from its embeds. Ids and verdicts stay. */
export async function erase(host: Host, item: Item): Promise<void> {
  const { store, clock } = host;
  const seen = await store.sightings.get(item.id);
  const author = seen?.author;
  await store.audit.forgetText(item.id);
  await store.answers.delete(`item:${item.id}`);
  await forgetPictures(host, picturesOf(seen?.item ?? item));
  if (author) await store.histories.delete(author);
  await store.sightings.record([item], clock.now());
  // The cases go last: after a crash, a case that is not yet erased brings the sweep here again.
  await changeCases(host, item.id, async (record) => {
    if (record.erased) return null;
    await store.audit.forgetText(item.id);
    eraseText(record);
    return [];
  });
}

/** Erases a deleted account's name, and the reasons and texts that may hold it. */
export async function eraseAccount(host: Host, author: string): Promise<void> {
  const { store } = host;
  await store.histories.delete(author);
  await store.accounts.delete(author);
  await store.audit.forgetUser(author);
  await store.sightings.forgetAuthor(author);
  const mention = new RegExp(`u/${author}(?![\\w-])`, "gi");
  const cases = await store.cases.find({ author, limit: Infinity });
  for (const itemId of new Set(cases.map(({ subject }) => subject.id))) {
    await changeCases(host, itemId, (record) => {
      eraseText(record);
      record.subject.author = null;
      record.trouble = undefined;
      for (const step of record.steps) step.remark = step.remark?.replace(mention, "the author");
      return [];
    });
  }
}

function eraseText(record: Case): void {
  const { subject } = record;
  const silence = (rule: RuleResult): RuleResult => ({ ...rule, because: "", rules: rule.rules?.map(silence) });
  record.erased ??= "deleted";
  record.subject = {
    ...subject,
    title: null,
    excerpt: null,
    url: withoutSlug(subject.url),
  };
  record.checks = record.checks.map((check) => ({ ...check, because: undefined, rules: check.rules.map(silence) }));
  for (const step of record.steps) {
    if (step.status !== "planned") step.options = {};
    step.made &&= { ...step.made, permalink: "" };
  }
}
