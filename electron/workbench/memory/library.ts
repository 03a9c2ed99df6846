import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import type { MemoryStatus } from '@shared/api/memory';
import type { ChartData, ChartQuery } from '@shared/chart';
import { BenchError, messageOf } from '@shared/errors';
import { findFormat } from '../../formats/registry';
import { saveChunks } from '../../formats/tables/save';
import { explainFileError } from '../../runtime/files';
import { writeDownloadLog } from '../../storage/downloads/download-log';
import { fileNameOf, type IdentifiedRecording } from '../../storage/downloads/identity';
import { hideFolders } from '../remote-paths';
import type { Caller } from '../service';
import type { MemoryAccess } from './access';
import { RecordingChart } from './recording-chart';
import { Recordings, titleOf, type Deliver } from './recordings';
import { Saved } from './saved';
import { listingEncoder, savedListing } from './tables';

/** One instrument's memory as the window uses it: downloads go into the library. */
export class MemoryLibrary {
  readonly recordings: Recordings;
  readonly saved: Saved;
  /** Logs are made from the journals while the line goes on. Whatever changes such a journal waits for this. */
  logsWritten: Promise<void> = Promise.resolve();
  private shown: RecordingChart | undefined;

  constructor(readonly access: MemoryAccess) {
    this.recordings = new Recordings(access);
    this.saved = new Saved(access);
  }

  status(): MemoryStatus {
    const { recordings, saved, access } = this;
    const memory = access.instrument.connection?.session.memory;
    return {
      recordings: recordings.listed?.map((recording) => recordings.describe(recording)),
      canDeleteRecordings: memory?.deleteRecording !== undefined,
      limits: memory?.recorder?.limits,
      saved: saved.count === undefined ? undefined : { count: saved.count, readCount: saved.readCount },
      transfer: access.transfer,
    };
  }

  async refresh(): Promise<void> {
    if (this.access.transfer) return;
    await this.recordings.list();
    if (this.access.memory.saved) await this.saved.recount();
  }

  async download(keys: readonly string[]): Promise<void> {
    const { recordings } = this;
    await this.logsWritten;
    // It may have grown or moved since it was listed. One with a fingerprint is found by that.
    if (keys.some((key) => recordings.find(key).fingerprint === undefined)) await recordings.list();
    const missing = [...new Set(keys)]
      .map((key) => recordings.find(key))
      .filter((recording) => !existsSync(recordings.libraryPath(recording)) || !this.isAllHere(recording));
    if (missing.length > 0) await recordings.download(missing, this.intoLibrary);
  }

  async deleteRecording(key: string): Promise<void> {
    await this.logsWritten;
    await this.recordings.delete(key);
  }

  async chart(key: string, query: ChartQuery): Promise<ChartData> {
    const recording = this.recordings.find(key);
    const journal = this.recordings.journalOf(recording);
    if (!journal.fits(recording)) return { series: [], gaps: [] };
    if (this.shown?.journal !== journal) this.shown = new RecordingChart(journal, titleOf(recording));
    return this.shown.query(query);
  }

  async exportRecording(key: string, format: string, caller: Caller): Promise<boolean> {
    const { extension } = findFormat(format).format;
    if (!this.isAllHere(this.recordings.find(key))) await this.download([key]);
    const recording = this.recordings.find(key);
    return caller.saveFile(`${fileNameOf(recording)}.${extension}`, (path) =>
      this.access.bench.tasks.run(`Exporting ${titleOf(recording)}`, ({ signal }) =>
        this.recordings.deliver(
          recording,
          (_, chunksAs) => saveChunks(path, chunksAs(format), signal).then(() => path),
          signal,
        ),
      ),
    );
  }

  async exportSaved(format: string, caller: Caller): Promise<boolean> {
    const encode = listingEncoder(format);
    await this.saved.readAll();
    const listing = savedListing(this.saved.rows(), this.access.instrument.config.name);
    return caller.saveFile(`${listing.name}.${findFormat(format).format.extension}`, (path) =>
      saveChunks(path, encode(listing)),
    );
  }

  fileOf(key: string): string {
    const recording = this.recordings.find(key);
    const copies = [
      this.recordings.libraryPath(recording),
      ...this.recordings.journalOf(recording).copiesOf(recording),
    ];
    const path = copies.find((copy) => copy !== null && existsSync(copy));
    if (!path) throw new BenchError('not-found', 'This recording is in no file. Download it first.');
    return path;
  }

  private isAllHere(recording: IdentifiedRecording): boolean {
    const journal = this.recordings.journalOf(recording);
    return journal.fits(recording) && journal.count >= recording.sampleCount;
  }

  /** A CSV file for other programs, and a log beside it for the Logs view. */
  private readonly intoLibrary: Deliver = async (recording, chunksAs, signal) => {
    const { recordings, access } = this;
    const path = recordings.libraryPath(recording);
    await mkdir(recordings.libraryFolder, { recursive: true }).catch((error) => {
      throw explainFileError(error, recordings.libraryFolder);
    });
    if (!existsSync(path)) await saveChunks(path, chunksAs('csv'), signal);
    const log = {
      journalPath: recordings.journalOf(recording).path,
      path: recordings.libraryPath(recording, 'benchlog'),
      name: titleOf(recording),
      instrument: access.instrument.config.name,
    };
    this.logsWritten = this.logsWritten
      .then(() => (existsSync(log.path) ? undefined : writeDownloadLog(log)))
      .catch((error) => {
        const message = `${log.name} is in ${path}, but not in Logs. ${messageOf(error)}`;
        access.bench.notices.post('warning', hideFolders(message, access.bench.folders));
      });
    return path;
  };
}
