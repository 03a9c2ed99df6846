import { BenchError } from '@shared/errors';
import type { SavedMeasurement, StoredSample } from '@shared/memory';
import type { SavedMemory } from '../../drivers/memory';
import type { MemoryAccess } from './access';

/** One instrument's saved measurements. Reading thousands takes many minutes, so what was read is kept. */
export class Saved {
  /** As last counted on the meter. */
  count: number | undefined;
  /** The first so many. */
  private known: StoredSample[] = [];

  constructor(private readonly access: MemoryAccess) {}

  get readCount(): number {
    return this.known.length;
  }

  /** `first` counts from 0. */
  rows(first = 0, count = Infinity): SavedMeasurement[] {
    return this.known.slice(first, first + count).map((sample, at) => ({ ...sample, index: first + at + 1 }));
  }

  recount(): Promise<number> {
    return this.access.request(() => this.check(this.access.signal));
  }

  readAll(): Promise<number> {
    const { access } = this;
    return access.runTransfer('Reading saved measurements', [], ({ signal, progress }) =>
      access.acrossUnplugs(async () => {
        const count = await this.check(signal);
        for await (const { index, ...sample } of this.memory.read(this.known.length + 1, count, signal)) {
          this.known.push(sample);
          progress(index, count);
          access.changed.emit();
        }
        return count;
      }, signal),
    );
  }

  readOne(index: number): Promise<SavedMeasurement> {
    return this.access.request(() => this.fetch(index, this.access.signal));
  }

  /** Gives the new one. */
  save(): Promise<SavedMeasurement> {
    const { signal } = this.access;
    return this.access.request(async () => {
      await this.memory.save(signal);
      const { index, ...sample } = await this.fetch(await this.check(signal), signal);
      if (index === this.known.length + 1) this.known.push(sample);
      return { index, ...sample };
    });
  }

  delete({ index, meterTimeMs }: Pick<SavedMeasurement, 'index' | 'meterTimeMs'>): Promise<void> {
    const { signal } = this.access;
    return this.access.request(async () => {
      const count = await this.check(signal);
      if (index > count || (await this.fetch(index, signal)).meterTimeMs !== meterTimeMs) {
        this.known = [];
        throw new BenchError('not-found', 'The saved measurements have changed on the meter. Read them again.');
      }
      await this.memory.delete(index, signal);
      this.known.splice(index - 1, 1);
      await this.check(signal);
    });
  }

  deleteAll(): Promise<void> {
    const { signal } = this.access;
    return this.access.request(async () => {
      if ((await this.check(signal)) > 0) await this.memory.delete('all', signal);
      await this.check(signal);
    });
  }

  private get memory(): SavedMemory {
    return this.access.need(this.access.memory.saved, 'saved measurements');
  }

  private async fetch(index: number, signal?: AbortSignal): Promise<SavedMeasurement> {
    for await (const saved of this.memory.read(index, index, signal)) return saved;
    throw new BenchError('not-found', `There is no saved measurement ${index}. List them again.`);
  }

  /** A meter adds only at the end, so any deletion shows in the last one that was read. */
  private async check(signal?: AbortSignal): Promise<number> {
    const count = await this.memory.count(signal);
    const [last] = this.rows(this.known.length - 1);
    if (last) {
      const now = last.index <= count ? await this.fetch(last.index, signal) : undefined;
      const isSame =
        now?.meterTimeMs === last.meterTimeMs && JSON.stringify(now.measurements) === JSON.stringify(last.measurements);
      if (!isSame) this.known = [];
    }
    return (this.count = count);
  }
}
