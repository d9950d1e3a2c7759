import { backOff, type Clock, MINUTE } from "../model/clock.js";
import { Halted } from "../model/errors.js";
import { Loop } from "./loop.js";

export interface WorkerOptions<Job> {
  clock: Clock;
  isReady(): boolean;
  /** The jobs that are due, earliest first. */
  due(now: number, limit: number): Promise<Job[]>;
  nextDue(after: number): number | null;
  /** Jobs of one line run one after another. */
  lineOf(job: Job): string;
  /** When it ends without an error, the job is done or is due later. */
  work(job: Job): Promise<void>;
  /** It must not throw. */
  onError(error: unknown): Promise<void>;
  pace?: number;
}

/** As many as fill one batched look-up. */
const AT_ONCE = 100;
const LOOK_AHEAD = 1000;

/** Works off one of the store's queues, many jobs side by side. */
export class Worker<Job extends { id: string }> {
  readonly #options: WorkerOptions<Job>;
  readonly #loop: Loop;
  /** By line. */
  readonly #running = new Map<string, { id: string; ended: Promise<void> }>();
  /** Jobs whose failure the store could not take note of. Without a rest, they would be tried again at once. */
  readonly #resting = new Map<string, { failures: number; until: number }>();
  #waiting: Job[] = [];
  #mayBeMore = false;
  #lookAgainAt = -Infinity;

  constructor(options: WorkerOptions<Job>) {
    this.#options = options;
    this.#loop = new Loop({ ...options, turn: () => this.#turn() });
  }

  /** The queue has changed. */
  wake(): void {
    this.#lookAgainAt = -Infinity;
    this.#loop.wake();
  }

  isRunning(id: string): boolean {
    for (const running of this.#running.values()) if (running.id === id) return true;
    return false;
  }

  /** Resolves once nothing that is due is left to try. */
  async drain(): Promise<void> {
    do {
      await this.#ended();
      this.wake();
      await this.#loop.hurry();
    } while (this.#running.size > 0);
  }

  async stop(): Promise<void> {
    await this.#loop.stop();
    await this.#ended();
  }

  async #ended(): Promise<void> {
    await Promise.all([...this.#running.values()].map(({ ended }) => ended));
  }

  async #turn(): Promise<number> {
    const { clock } = this.#options;
    if (!this.#options.isReady()) {
      this.#waiting = [];
      return MINUTE;
    }
    this.#startWaiting();
    if (this.#running.size >= AT_ONCE) return MINUTE;
    if (clock.now() >= this.#lookAgainAt || (this.#mayBeMore && this.#waiting.length === 0)) {
      await this.#look();
      this.#startWaiting();
    }
    return this.#lookAgainAt - clock.now();
  }

  async #look(): Promise<void> {
    const now = this.#options.clock.now();
    for (const [id, { until }] of this.#resting) if (until < now - MINUTE) this.#resting.delete(id);
    const resting = [...this.#resting].filter(([, { until }]) => until > now);
    const next = this.#options.nextDue(now) ?? Infinity;
    this.#lookAgainAt = Math.min(now + MINUTE, next, ...resting.map(([, { until }]) => until));
    const passed = new Set([...resting.map(([id]) => id), ...[...this.#running.values()].map(({ id }) => id)]);
    const due = await this.#options.due(now, LOOK_AHEAD);
    this.#waiting = due.filter(({ id }) => !passed.has(id));
    this.#mayBeMore = due.length === LOOK_AHEAD && this.#waiting.length > 0;
  }

  #startWaiting(): void {
    this.#waiting = this.#waiting.filter((job) => {
      if (this.#running.size >= AT_ONCE) return true;
      const line = this.#options.lineOf(job);
      if (this.#running.has(line)) return true;
      const ended = this.#attempt(job).then(() => {
        this.#running.delete(line);
        this.#loop.wake();
      });
      this.#running.set(line, { id: job.id, ended });
      return false;
    });
  }

  async #attempt(job: Job): Promise<void> {
    try {
      await this.#options.work(job);
      this.#resting.delete(job.id);
    } catch (error) {
      const failures = (this.#resting.get(job.id)?.failures ?? 0) + 1;
      const until = this.#options.clock.now() + (error instanceof Halted ? HALT_REST : backOff(failures));
      this.#resting.set(job.id, { failures, until });
      this.#lookAgainAt = Math.min(this.#lookAgainAt, until);
      if (!(error instanceof Halted)) await this.#options.onError(error);
    }
  }
}

/** A halt may be over before the job that it stopped has ended. */
const HALT_REST = 0.01;
