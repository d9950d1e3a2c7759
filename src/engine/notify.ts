import { MINUTE } from "../model/clock.js";
import { digest } from "../model/digest.js";
import { messageOf, PassingFailure } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { moment, shown } from "../notify/escape.js";
import { type Notice, noticeCard } from "../notify/notices.js";

/** A fault that may mend itself is told only once it has lasted this long. */
const PATIENCE = MINUTE;

/** Tells the team something. Another notice with the same key is dropped. */
export async function notify({ store, clock }: Host, key: unknown[], notice: Notice): Promise<void> {
  const cardKey = `notice:${digest(key)}`;
  if (!(await store.outbox.get(cardKey))) await store.outbox.put(noticeCard(cardKey, notice, clock.now()));
}

/**
 * Notes that something does not work. `topic` says what, and finishes the sentence "Modhelm cannot ...".
 * The team hears of it once: at once if it needs a person, and else when it has lasted.
 */
export async function reportFault(host: Host, topic: string, error: unknown): Promise<void> {
  const { store, clock, log } = host;
  const now = clock.now();
  const cause = messageOf(error);
  const known = await store.faults.get(topic);
  if (!known) log.warn(`Cannot ${topic}: ${cause}`);
  const since = known?.since ?? now;
  const mayPass = error instanceof PassingFailure && !error.needsPerson;
  const told = known?.told || !mayPass || now - since >= PATIENCE;
  if (told && !known?.told) {
    const text = `${shown(cause, 1500)}\nThis began ${moment(since)}. Modhelm keeps trying, and will say when it works again.`;
    await notify(host, ["fault", topic, since], { title: `Modhelm cannot ${topic}`, text, tone: "harsh" });
  }
  if (known?.cause !== cause || known.told !== told) await store.faults.put(topic, { topic, cause, since, told });
}

export async function clearFault(host: Host, topic: string): Promise<void> {
  const known = await host.store.faults.get(topic);
  if (!known) return;
  host.log.info(`Can ${topic} again`);
  if (known.told) {
    const text = `The trouble that began ${moment(known.since)} is over.`;
    await notify(host, ["recovery", topic, known.since], { title: `Modhelm can ${topic} again`, text, tone: "good" });
  }
  await host.store.faults.delete(topic);
}
