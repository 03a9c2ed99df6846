import { existsSync, rmSync } from 'node:fs';
import type { Span } from '@shared/chart';
import type { ReadingSource } from '../../formats/readings/source';
import { explaining } from '../log/errors';
import { checkCanCreate, moveLog, realPathOf } from '../log/file';
import { lockLog } from '../log/lock';
import { LogReader } from '../log/reader';
import { LogWriter } from '../log/writer';

/** Each commit waits for the disk. */
const COMMIT_READINGS = 50_000;

/** A log as it stands now, for exporting. */
export function logSource(path: string): ReadingSource {
  const reader = new LogReader(path);
  const { name, notes, clock, extent, series } = reader.info();
  return {
    name,
    notes,
    markers: reader.markers(),
    gaps: reader.gaps().map(({ fromMs, toMs, ...gap }) => ({ ...gap, timeMs: fromMs })),
    meterClock: clock === 'meter',
    extent,
    columns: series,
    batches: (range) => reader.batches(range),
  };
}

/** Writes readings as a new log, giving the fraction done as it goes. Unless it finishes, all is left as it was. */
export function* writeLog(
  source: ReadingSource,
  path: string,
  { replace, ...range }: Partial<Span> & { replace?: boolean } = {},
): Generator<number> {
  if (!replace || !existsSync(path)) return yield* writeNewLog(source, path, range);
  const realPath = realPathOf(path);
  const draftPath = `${realPath}.${process.pid}.tmp`;
  checkCanCreate(path, replace);
  const unlock = explaining(path, () => lockLog(realPath));
  try {
    yield* writeNewLog(source, draftPath, range);
    explaining(path, () => moveLog(draftPath, realPath));
  } finally {
    rmSync(draftPath, { force: true });
    unlock();
  }
}

function* writeNewLog(source: ReadingSource, path: string, range: Partial<Span>): Generator<number> {
  const { name, notes, meterClock, extent = { fromMs: 0, toMs: 0 } } = source;
  const { fromMs = -Infinity, toMs = Infinity } = range;
  const [firstMs, lastMs] = [Math.max(fromMs, extent.fromMs), Math.min(toMs, extent.toMs)];
  const isInRange = ({ timeMs }: { timeMs: number }): boolean => timeMs >= fromMs && timeMs <= toMs;
  const gaps = source.gaps?.filter(isInRange) ?? [];
  const writer = LogWriter.create(path, { name, notes, clock: meterClock ? 'meter' : 'utc' });
  let finished = false;
  try {
    let pending = 0;
    for (const batch of source.batches({ fromMs: firstMs, toMs: lastMs })) {
      const reachedMs = batch.at(-1)?.timeMs ?? firstMs;
      writer.append(batch);
      while (gaps[0] && gaps[0].timeMs <= reachedMs) gaps.splice(0, 1).forEach((gap) => writer.addGap(gap));
      pending += batch.length;
      if (pending >= COMMIT_READINGS) {
        writer.commit();
        pending = 0;
      }
      yield (reachedMs - firstMs + 1) / (lastMs - firstMs + 1);
    }
    gaps.forEach((gap) => writer.addGap(gap));
    for (const { timeMs, text } of source.markers.filter(isInRange)) writer.edit({ type: 'add-marker', timeMs, text });
    writer.commit();
    finished = true;
  } finally {
    if (finished) writer.close();
    else {
      writer.abandon();
      rmSync(path, { force: true });
    }
  }
}
