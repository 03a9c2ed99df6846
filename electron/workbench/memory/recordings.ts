import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ListedRecording } from '@shared/api/memory';
import { BenchError } from '@shared/errors';
import type { RecordingPlan, StartedRecording, StoredSample } from '@shared/memory';
import type { Connection } from '../../drivers/connection';
import type { Recorder } from '../../drivers/memory';
import { exportChunks } from '../../formats/export';
import type { Chunk } from '../../formats/tables/table';
import { fileNameOf, identify, type IdentifiedRecording } from '../../storage/downloads/identity';
import { Journal } from '../../storage/downloads/journal';
import { sourceOf } from '../../storage/downloads/readings';
import type { MemoryAccess } from './access';

/** Puts a whole recording where it was asked for. Gives the file, or null for standard output. */
export type Deliver = (
  recording: IdentifiedRecording,
  chunksAs: (format: string) => Iterable<Chunk>,
  signal: AbortSignal,
) => Promise<string | null>;

export const titleOf = ({ name, index }: IdentifiedRecording): string =>
  name.replace(/\p{Cc}/gu, '?').trim() || `recording ${index}`;

const isSame = (a: StoredSample | undefined, b: StoredSample): boolean => JSON.stringify(a) === JSON.stringify(b);

/** One instrument's recordings, and how much of each is on this computer. */
export class Recordings {
  /** As last read from the meter. */
  listed: IdentifiedRecording[] | undefined;
  readonly libraryFolder: string;
  private listedOn: Connection | undefined;
  private readonly journals = new Map<string, Journal>();

  constructor(private readonly access: MemoryAccess) {
    this.libraryFolder = join(access.bench.folders.library, 'Recordings');
  }

  list(): Promise<IdentifiedRecording[]> {
    return this.access.request(() =>
      this.access.cancellableIfSlow('Listing recordings', (signal) => this.relist(signal)),
    );
  }

  find(key: string): IdentifiedRecording {
    const recording = this.listed?.find((each) => each.key === key);
    if (!recording) throw new BenchError('not-found', 'That recording is no longer on the meter.');
    return recording;
  }

  describe(recording: IdentifiedRecording): ListedRecording {
    const journal = this.journalOf(recording);
    const { edition, ...listed } = recording;
    const downloaded = journal.copiesOf(recording).length > 0 || existsSync(this.libraryPath(recording));
    return { ...listed, storedCount: journal.fits(recording) ? journal.count : 0, downloaded };
  }

  libraryPath(recording: IdentifiedRecording, extension = 'csv'): string {
    return join(this.libraryFolder, `${fileNameOf(recording)}.${extension}`);
  }

  journalOf({ key }: IdentifiedRecording): Journal {
    const journal =
      this.journals.get(key) ?? new Journal(join(this.access.bench.folders.data, 'downloads', `${key}.jsonl`));
    this.journals.set(key, journal);
    return journal;
  }

  start(plan: RecordingPlan): Promise<StartedRecording> {
    return this.change(() => this.recorder.start(plan, this.access.signal));
  }

  stop(): Promise<void> {
    return this.change(() => this.recorder.stop(this.access.signal));
  }

  delete(key: string): Promise<void> {
    const { access } = this;
    return this.change(async () => {
      // Its index may have changed, through the meter's own keys too.
      await this.relist(access.signal);
      const recording = this.find(key);
      const { memory } = access;
      await access.need(memory.deleteRecording, 'way to delete recordings').call(memory, recording, access.signal);
      // Without a file, the journal is all that is left of it.
      const journal = this.journalOf(recording);
      if (journal.copiesOf(recording).some(Boolean)) journal.discard();
    });
  }

  /** Fetches what is missing of each recording, and delivers it once it is whole. */
  download(wanted: readonly IdentifiedRecording[], deliver: Deliver): Promise<void> {
    const { access } = this;
    const [only] = wanted.length === 1 ? wanted : [];
    const label = `Downloading ${only ? titleOf(only) : `${wanted.length} recordings`}`;
    const remaining = wanted.map(({ key }) => key);
    const total = wanted.reduce((sum, { sampleCount }) => sum + sampleCount, 0);
    return access.runTransfer(label, remaining, async ({ signal, progress }) => {
      const onProgress = (): void => {
        const stored = wanted.map((each) => this.journalOf(each)).reduce((sum, { count }) => sum + count, 0);
        progress(stored, total);
        access.changed.emit();
      };
      for (const recording of wanted) {
        // Another program may have added to it.
        this.journals.delete(recording.key);
        const journal = this.journalOf(recording);
        journal.begin(recording);
        onProgress();
        await access
          .acrossUnplugs(() => this.fetch(recording, onProgress, signal), signal)
          .catch((error) => {
            throw explainInterruption(error, recording, journal.count);
          });
        await this.deliver(recording, deliver, signal);
        remaining.shift();
        access.changed.emit();
      }
    });
  }

  /** For a recording that is all here. It does not ask the meter. */
  async deliver(recording: IdentifiedRecording, deliver: Deliver, signal: AbortSignal): Promise<void> {
    const journal = this.journalOf(recording);
    const source = await sourceOf(journal, titleOf(recording), this.access.instrument.config.name);
    journal.noteCopy(await deliver(recording, (format) => exportChunks(source, { format }), signal));
  }

  private get recorder(): Recorder {
    return this.access.need(this.access.memory.recorder, 'way to start and stop recordings');
  }

  private async relist(signal?: AbortSignal): Promise<IdentifiedRecording[]> {
    const { driver, connection } = this.access.instrument;
    this.listed = identify(driver.id, await this.access.memory.listRecordings(signal));
    this.listedOn = connection;
    return this.listed;
  }

  private change<T>(work: () => Promise<T>): Promise<T> {
    return this.access.request(async () => {
      const result = await work();
      await this.relist(this.access.signal);
      return result;
    });
  }

  /** Begins with the last sample that is here already. If the meter's differs, it is another recording after all. */
  private async fetch(recording: IdentifiedRecording, onProgress: () => void, signal: AbortSignal): Promise<void> {
    const journal = this.journalOf(recording);
    if (this.access.instrument.connection !== this.listedOn) await this.relist(signal);
    const now = { ...recording, index: this.find(recording.key).index };
    let overlap = journal.lastSample();
    for await (const samples of this.access.memory.readRecording(now, journal.count - (overlap ? 1 : 0), signal)) {
      if (overlap && !isSame(samples[0], overlap)) break;
      journal.append(overlap ? samples.slice(1) : samples);
      overlap = undefined;
      onProgress();
    }
    if (overlap) {
      journal.discard();
      journal.begin(recording);
      return this.fetch(recording, onProgress, signal);
    }
    if (journal.count < recording.sampleCount) {
      throw new BenchError('unrecognised', 'The meter sends fewer samples than it lists. Check the recording there.');
    }
  }
}

function explainInterruption(error: unknown, recording: IdentifiedRecording, kept: number): unknown {
  if (!(error instanceof BenchError) || kept === 0) return error;
  const [have, all] = [kept, recording.sampleCount].map((count) => count.toLocaleString('en'));
  const advice = `${have} of the ${all} samples of ${titleOf(recording)} are kept, and the next download resumes there.`;
  return new BenchError(error.code, `${error.message} ${advice}`);
}
