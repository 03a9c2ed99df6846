// `benchlog export` of noisy readings to a CSV file. Arguments: the sizes in millions of readings (default 10 and 100).
import { spawnSync } from 'node:child_process';
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromCounts, toReading } from '@shared/reading';
import { bundlePath } from '../../electron/runtime/bundle';
import { LogWriter } from '../../electron/storage/log/writer';
import { printResults } from './results';

const TARGET_ROWS_PER_SECOND = 1e6;
const TARGET_MEMORY_GROWTH = 1.2;
const COMMIT_READINGS = 50_000;
const METERS = [
  { name: 'Volts', level: 12_000, scale: { unit: 'V', decimals: 3, flags: ['dc', 'auto'] } },
  { name: 'Amps', level: -8000, scale: { unit: 'A', prefix: 'm', decimals: 2, flags: ['dc'] } },
];

function writeNoisyLog(path, count) {
  const writer = LogWriter.create(path, { name: 'Benchmark' });
  let timeMs = Date.UTC(2026, 2, 4);
  for (let row = 0; row < count; row++) {
    const { name, level, scale } = METERS[row % METERS.length];
    timeMs += 10 + Math.floor(Math.random() * 5);
    writer.append([toReading(fromCounts(level + Math.floor(Math.random() * 4000), scale), timeMs, name, name)]);
    if ((row + 1) % COMMIT_READINGS === 0) writer.commit();
  }
  writer.close();
}

async function countLines(path) {
  let lines = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  return lines;
}

async function measure(count) {
  const folder = mkdtempSync(join(tmpdir(), 'benchlog-'));
  try {
    const [log, csv, probe] = ['noise.benchlog', 'noise.csv', 'probe.cjs'].map((name) => join(folder, name));
    writeNoisyLog(log, count);
    writeFileSync(
      probe,
      `process.on('exit', () => require('fs').writeSync(1, String(process.resourceUsage().maxRSS)));`,
    );
    const startMs = performance.now();
    const run = spawnSync(process.execPath, ['-r', probe, bundlePath('cli.cjs'), 'export', log, '-o', csv]);
    const seconds = (performance.now() - startMs) / 1000;
    if (run.status !== 0) throw new Error(String(run.stderr));
    const rows = (await countLines(csv)) - 1;
    if (rows !== count) throw new Error(`The CSV has ${rows} of ${count} rows.`);
    return { rowsPerSecond: count / seconds, peakMegabytes: Number(run.stdout) / 1024 };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function main() {
  const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10, 100];
  const results = [];
  for (const millions of sizes) results.push(await measure(Math.round(millions * 1e6)));
  const [small, large] = [results[0], results.at(-1)];
  const speed = [
    `CSV export of ${sizes.at(-1)} million readings, with start-up and sync`,
    `${(large.rowsPerSecond / 1e6).toFixed(2)} million rows/s`,
    '1 million rows/s',
    large.rowsPerSecond >= TARGET_ROWS_PER_SECOND,
  ];
  const memory = [
    `Its peak memory, and that for ${sizes[0]} million`,
    `${large.peakMegabytes.toFixed(0)} MB, ${small.peakMegabytes.toFixed(0)} MB`,
    'within 20%',
    large.peakMegabytes <= small.peakMegabytes * TARGET_MEMORY_GROWTH,
  ];
  printResults(results.length > 1 ? [speed, memory] : [speed]);
}

void main();
