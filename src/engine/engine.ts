import type { ActiveAccount } from "../model/account.js";
import type { Host } from "../model/host.js";
import type { Item } from "../model/item.js";
import { Answers } from "./answers.js";
import { Batcher } from "./batcher.js";
import { Configs } from "./configs.js";
import { PictureCache } from "./pictures.js";

/** A host, and what the core keeps beside it. All that matters is in the store: these only save work. */
export interface Engine extends Host {
  configs: Configs;
  answers: Answers;
  pictureCache: PictureCache;
  batches: {
    /** By `t2_` id. */
    accounts: Batcher<ActiveAccount>;
    itemsToJudge: Batcher<Item>;
    itemsToActOn: Batcher<Item>;
  };
}

/** Look-ups for judging go out at most this often, so that their batches fill under load. */
const BATCH_SECONDS = 1;

export function createEngine(host: Host): Engine {
  const { clock } = host;
  const itemsBy = (lane: "judge" | "action") => async (ids: string[]) =>
    new Map((await host.reddit(lane).items(ids)).map((item) => [item.id, item]));
  const answers = new Answers(host);
  return {
    ...host,
    answers,
    pictureCache: new PictureCache(host),
    configs: new Configs(host, answers),
    batches: {
      accounts: new Batcher((ids) => host.reddit("judge").accountSummaries(ids), clock, BATCH_SECONDS),
      itemsToJudge: new Batcher(itemsBy("judge"), clock, BATCH_SECONDS),
      itemsToActOn: new Batcher(itemsBy("action"), clock, 0),
    },
  };
}
