import type { Transfer } from '@shared/api/memory';
import { BenchError } from '@shared/errors';
import type { MeterMemory } from '../../drivers/memory';
import { Listeners } from '../../runtime/listeners';
import { abortable } from '../../runtime/waiting';
import type { Instrument } from '../instruments/instrument';
import type { Task } from '../tasks/tasks';
import type { Workbench } from '../workbench';

const SLOW_MS = 1000;
const RECONNECT_WAIT_MS = 10_000;

/** The way to one instrument's memory, which serves one request at a time. */
export class MemoryAccess {
  /** Something that is known about the memory has changed. */
  readonly changed = new Listeners();
  transfer: Transfer | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  /** `signal` cancels the short requests; a transfer is cancelled as a task. */
  constructor(
    readonly bench: Workbench,
    readonly instrument: Instrument,
    readonly signal?: AbortSignal,
  ) {}

  /** Of the present connection. */
  get memory(): MeterMemory {
    return this.need(this.instrument.session().memory, 'memory that can be read');
  }

  need<T>(part: T | undefined, what: string): T {
    if (part !== undefined) return part;
    throw new BenchError('unsupported', `The ${this.instrument.driver.model} has no ${what} over this connection.`);
  }

  /** Waits for other short requests, but not for a transfer, which may take hours. */
  request<T>(work: () => Promise<T>): Promise<T> {
    if (this.transfer) {
      const message = `${this.instrument.config.name} is sending its memory. Wait for that, or cancel it.`;
      return Promise.reject(new BenchError('busy', message));
    }
    const result = this.turn.then(work).finally(() => this.changed.emit());
    this.turn = result.catch(() => {});
    return result;
  }

  /** Some meters list their recordings at once, and others only by sending their whole memory. */
  async cancellableIfSlow<T>(label: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    const follow = (signal?: AbortSignal): void =>
      signal?.addEventListener('abort', () => controller.abort(signal.reason));
    follow(this.signal);
    const result = work(controller.signal);
    const asTask = ({ signal }: Task): Promise<unknown> => {
      follow(signal);
      // The caller gets the failure.
      return result.catch(() => {});
    };
    const timer = setTimeout(() => void this.bench.tasks.run(label, asTask), SLOW_MS);
    return result.finally(() => clearTimeout(timer));
  }

  runTransfer<T>(label: string, keys: string[], work: (task: Task) => Promise<T>): Promise<T> {
    return this.request(() =>
      this.bench.tasks.run(label, async (task) => {
        this.transfer = { taskId: task.id, keys };
        this.changed.emit();
        try {
          return await work(task);
        } finally {
          this.transfer = undefined;
        }
      }),
    );
  }

  /** Runs `work` again whenever the cable was pulled and comes back soon, so it must carry on from where it was. */
  async acrossUnplugs<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
    for (;;) {
      const { connection } = this.instrument;
      try {
        return await work();
      } catch (error) {
        const unplugged = error instanceof BenchError && error.code === 'disconnected';
        if (!unplugged || !(await this.reconnects(connection, signal))) throw error;
      }
    }
  }

  /** A port that opens and closes again at once does not count: the meter must talk. */
  private reconnects(lost: Instrument['connection'], signal: AbortSignal): Promise<boolean> {
    const { instrument } = this;
    return abortable(signal, (resolve) => {
      const timer = setTimeout(() => resolve(false), RECONNECT_WAIT_MS);
      const stopListening = instrument.changed.add(() => {
        if (instrument.state === 'live' && instrument.connection && instrument.connection !== lost) resolve(true);
      });
      return () => {
        clearTimeout(timer);
        stopListening();
      };
    });
  }
}
