import { MINUTE } from "../model/clock.js";
import { digest } from "../model/digest.js";
import { messageOf, PassingFailure, Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { describeBug } from "../model/log.js";
import { moment, shown } from "../notify/escape.js";
import { type Notice, noticeCard } from "../notify/notices.js";

/** A fault that may mend itself is told only once it has lasted this long. */
const PATIENCE = MINUTE;

/** Tells the team something. Another notice with the same key is dropped. */
export async function notify({ store, clock }: Host, key: unknown[], notice: Notice): Promise<void> {
  const cardKey = noticeKey(key);
  if (!(await store.outbox.get(cardKey))) await store.outbox.put(noticeCard(cardKey, notice, clock.now()));
}

export function noticeKey(key: unknown[]): string {
  return `notice:${digest(key)}`;
}

/**
 * Notes that something does not work. `topic` says what, and finishes the sentence "Modhelm cannot ...".
 * The team hears of it once: at once if it needs a person, and else when it has lasted.
 */
export function reportFault(host: Host, topic: string, error: unknown, culprit?: string): Promise<void> {
  const { store, clock, log } = host;
  return host.exclusive(`fault:${topic}`, async () => {
    const now = clock.now();
    const cause = messageOf(error);
    const known = await store.faults.get(topic);
    if (!known) log.warn(`Cannot ${topic}: ${cause}`);
    const fault = { topic, since: now, told: false, culprit, ...known, cause };
    // Stored before it is told, so that after a crash in between the notice has the same key.
    if (known?.cause !== cause) await store.faults.put(topic, fault);
    const mayPass = error instanceof PassingFailure && !error.needsPerson;
    if (fault.told || (mayPass && now - fault.since < PATIENCE)) return;
    const text = `${shown(cause, 1500)}\nThis began ${moment(fault.since)}. Modhelm keeps trying, and will say when it works again.`;
    await notify(host, ["fault", topic, fault.since], { title: `Modhelm cannot ${topic}`, text, tone: "harsh" });
    await store.faults.put(topic, { ...fault, told: true });
  });
}

/** As `reportFault`, for whatever a piece of work threw. A bug goes to the log, and the team gets its id. */
export function reportFailure(host: Host, topic: string, error: unknown): Promise<void> {
  const isExpected = error instanceof PassingFailure || error instanceof Refusal;
  return reportFault(host, topic, isExpected ? error : new Error(describeBug(host, `trying to ${topic}`, error)));
}

export async function clearFault(host: Host, topic: string): Promise<void> {
  const { store, log } = host;
  if (!(await store.faults.get(topic))) return;
  await host.exclusive(`fault:${topic}`, async () => {
    const known = await store.faults.get(topic);
    if (!known) return;
    log.info(`Can ${topic} again`);
    if (known.told || (await store.outbox.get(noticeKey(["fault", topic, known.since])))) {
      const text = `The trouble that began ${moment(known.since)} is over.`;
      await notify(host, ["recovery", topic, known.since], { title: `Modhelm can ${topic} again`, text, tone: "good" });
    }
    await store.faults.delete(topic);
  });
}
