// Size and speed of big logs. Arguments: the sizes in millions of readings.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromCounts, toReading } from '@shared/reading';
import { LogReader } from '../../electron/storage/log/reader';
import { LogWriter } from '../../electron/storage/log/writer';
import { percentile, printResults } from './results';

const START_MS = Date.UTC(2026, 0, 1);
const PIXELS = 1600;
const COMMIT_READINGS = 262_144;
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10, 100];

let seed = 123_456_789;
/** Marsaglia's xorshift32. */
function random() {
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  seed ^= seed << 5;
  return (seed >>> 0) / 2 ** 32;
}

/** Two meters of 60,000 counts at about 20 readings a second each, with noise in both time and value. */
function write(path, count) {
  const meters = [
    ['Voltage', { unit: 'V', decimals: 4, flags: ['dc', 'auto'] }],
    ['Current', { unit: 'A', prefix: 'm', decimals: 2, flags: ['dc'] }],
  ].map(([name, scale]) =>
    Array.from({ length: 60_000 }, (_, counts) => toReading(fromCounts(counts, scale), START_MS, name, name)),
  );
  const writer = LogWriter.create(path, { name: 'Benchmark' });
  let timeMs = START_MS;
  for (let done = 0; done < count; done += COMMIT_READINGS) {
    const level = 30_000 + Math.round(25_000 * Math.sin(done / 1e6));
    for (let index = done; index < Math.min(count, done + COMMIT_READINGS); index++) {
      // The writer keeps no reading, so they can be used again.
      const reading = meters[index % 2][level + Math.floor(random() * 2000)];
      reading.timeMs = timeMs += 15 + Math.floor(random() * 20);
      writer.append([reading]);
    }
    writer.commit();
  }
  writer.close();
}

function timed(work) {
  const startedMs = performance.now();
  work();
  return performance.now() - startedMs;
}

function measure(path, count) {
  let log, extent;
  const firstChartMs = timed(() => {
    log = new LogReader(path);
    ({ extent } = log.info());
    const charted = log.chart({ ...extent, pixels: PIXELS }).series.flatMap((series) => series.count);
    if (charted.reduce((sum, each) => sum + each) !== count) throw new Error('The chart lacks readings.');
  });
  // Windows from a second to the whole log, every order of magnitude equally often.
  const lengthMs = extent.toMs - extent.fromMs;
  const windows = Array.from({ length: 400 }, () => {
    const spanMs = 1000 * (lengthMs / 1000) ** random();
    const fromMs = extent.fromMs + random() * (lengthMs - spanMs);
    return { fromMs, toMs: fromMs + spanMs, pixels: PIXELS };
  });
  const percentile95 = (query) =>
    percentile(
      windows.map((window) => timed(() => query(window))),
      0.95,
    );
  return {
    firstChartMs,
    zoomMs: percentile95((window) => log.chart(window)),
    statisticsMs: percentile95((window) => log.statistics(window)),
    bytes: statSync(path).size / count,
  };
}

const rows = [];
function row(what, value, unit, limit?) {
  rows.push([what, `${value.toFixed(1)} ${unit}`, ...(limit ? [`${limit} ${unit}`, value <= limit] : [])]);
}

const folder = mkdtempSync(join(tmpdir(), 'benchlog-benchmark-'));
try {
  const zoomsMs = sizes.map((millions) => {
    const path = join(folder, `${millions}.benchlog`);
    const writeMs = timed(() => write(path, millions * 1e6));
    const { firstChartMs, zoomMs, statisticsMs, bytes } = measure(path, millions * 1e6);
    row(`${millions} million: writing`, (millions * 1000) / writeMs, 'million a second');
    row(`${millions} million: file size`, bytes, 'bytes a reading', 16);
    row(`${millions} million: open and first chart, file in the system's cache`, firstChartMs, 'ms', 1000);
    row(`${millions} million: zoom or pan query, 95th percentile`, zoomMs, 'ms', 50);
    row(`${millions} million: statistics of a range, 95th percentile`, statisticsMs, 'ms');
    rmSync(path);
    return zoomMs;
  });
  if (sizes.length > 1)
    row('Zoom or pan, slowest size over fastest', Math.max(...zoomsMs) / Math.min(...zoomsMs), 'times', 2);
  printResults(rows);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
