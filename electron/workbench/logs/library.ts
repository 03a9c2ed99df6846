import { createHash } from 'node:crypto';
import { realpath, rm, stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { z } from 'zod';
import type { Access } from '@shared/api/contract';
import type { LogEntry, LogSummary } from '@shared/api/logs';
import { BenchError } from '@shared/errors';
import { explainFileError } from '../../runtime/files';
import { findLogs, RECORDINGS_FOLDER } from '../../storage/library/folder';
import type { Settings } from '../settings';

const SETTINGS_SECTION = 'openedLogs';
const MOST_REMEMBERED = 30;

interface Location {
  /** Free of links. */
  path: string;
  place: LogEntry['place'];
}

export const idOf = (realPath: string): string => createHash('sha256').update(realPath).digest('hex').slice(0, 20);

/** The logs that clients may name: those in the library's folder and, at the bench, those opened from elsewhere. */
export class Library {
  private locations = new Map<string, Location>();
  private readonly summaries = new Map<string, { version: string; summary: LogSummary }>();
  private elsewhere: string[];

  constructor(
    private readonly folder: string,
    private readonly settings: Settings,
    private readonly summarise: (path: string) => Promise<LogSummary>,
  ) {
    this.elsewhere = settings.get(SETTINGS_SECTION, z.array(z.string())) ?? [];
  }

  async list(access: Access, activeId: string | undefined): Promise<LogEntry[]> {
    await this.scan();
    const entries: LogEntry[] = [];
    for (const [id, { path, place }] of this.locations) {
      const status = place !== 'elsewhere' || access === 'local' ? await stat(path).catch(() => undefined) : undefined;
      if (!status) continue;
      // While a log is written, its newest readings are in a side file.
      const side = await stat(`${path}-wal`).catch(() => undefined);
      const [sizeBytes, modifiedMs] = [status.size + (side?.size ?? 0), Math.max(status.mtimeMs, side?.mtimeMs ?? 0)];
      const version = `${sizeBytes} ${modifiedMs} ${status.ctimeMs}`;
      const known = this.summaries.get(id);
      const summary = known?.version === version && !known.summary.problem ? known.summary : await this.summarise(path);
      this.summaries.set(id, { version, summary });
      entries.push({ ...summary, id, fileName: basename(path), place, sizeBytes, modifiedMs, active: id === activeId });
    }
    return entries.sort((a, b) => b.modifiedMs - a.modifiedMs);
  }

  async find(id: string, access: Access): Promise<Location | undefined> {
    if (!this.locations.has(id)) await this.scan();
    const location = this.locations.get(id);
    return location?.place === 'elsewhere' && access !== 'local' ? undefined : location;
  }

  async locate(id: string, access: Access): Promise<Location> {
    const location = await this.find(id, access);
    if (!location) throw new BenchError('not-found', 'That log is not in the library. Choose one from the list.');
    return location;
  }

  /** Gives the id of a log, and remembers it if it is outside the library. */
  async add(path: string): Promise<string> {
    const realPath = await realpath(path).catch((error) => Promise.reject(explainFileError(error, path)));
    const id = idOf(realPath);
    if (!(await this.find(id, 'local'))) this.remember([realPath, ...this.elsewhere]);
    return id;
  }

  /** `discard` takes the file away, unless it is outside the library: that one is only forgotten. */
  async remove({ path, place }: Location, discard: (path: string) => Promise<void> = rm): Promise<void> {
    if (place === 'elsewhere') this.remember(this.elsewhere.filter((other) => other !== path));
    else {
      try {
        await discard(path);
        for (const side of ['wal', 'shm']) await rm(`${path}-${side}`, { force: true });
      } catch (error) {
        throw explainFileError(error, path);
      }
    }
    this.locations.delete(idOf(path));
    this.summaries.delete(idOf(path));
  }

  private remember(paths: readonly string[]): void {
    this.elsewhere = [...new Set(paths)].slice(0, MOST_REMEMBERED);
    this.settings.set(SETTINGS_SECTION, this.elsewhere);
  }

  private async scan(): Promise<void> {
    const folder = await realpath(this.folder).catch(() => this.folder);
    const recordings = join(folder, RECORDINGS_FOLDER) + sep;
    const inside = await findLogs(folder);
    const all = [
      ...this.elsewhere.map((path): Location => ({ path, place: 'elsewhere' })),
      ...inside.map((path): Location => ({ path, place: path.startsWith(recordings) ? 'recordings' : 'library' })),
    ];
    this.locations = new Map(all.map((location) => [idOf(location.path), location]));
  }
}
