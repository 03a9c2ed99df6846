import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { fromCounts, toReading } from '@shared/reading';
import { LogReader } from '../reader';
import { LogWriter } from '../writer';

export const START_MS = Date.UTC(2026, 2, 4, 12);

/** An empty folder that lasts until the end of the test. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'benchlog-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const scratchLog = () => join(scratchFolder(), 'test.benchlog');

export const at = (offsetMs, shown, instrument = 'A') => toReading(shown, START_MS + offsetMs, instrument, instrument);
export const volts = (millivolts) => fromCounts(millivolts, { unit: 'V', decimals: 3, flags: ['dc'] });
export const gapAt = (offsetMs, instrument = 'A') => {
  return { timeMs: START_MS + offsetMs, instrumentId: instrument, instrument, reason: 'Unplugged.' };
};

/** Writes readings and gaps, committing after each list. */
export function logOf(...commits) {
  const writer = LogWriter.create(scratchLog(), { name: 'Test' });
  for (const entries of commits) {
    for (const entry of entries) {
      if ('reason' in entry) writer.addGap(entry);
      else writer.append([entry]);
    }
    writer.commit();
  }
  writer.close();
  return new LogReader(writer.path);
}

export const readingsOf = (path, range) => [...new LogReader(path).batches(range)].flat();
