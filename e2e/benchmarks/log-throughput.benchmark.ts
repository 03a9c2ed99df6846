// 16 meters at 1,000 readings a second each, logged from the real window. Argument: seconds.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LogReader } from '../../electron/storage/log/reader';
import { cleanUp, scratchFolder } from '../testing/cli';
import { COUNT_MODULUS, countsOf, startCountingMeter } from '../testing/counting-meter';
import { outside } from '../testing/outside';
import { until } from '../testing/pty';
import { launchDesktop, launchWeb } from '../testing/window';
import { percentile, printResults } from './results';

const seconds = Number(process.argv[2] ?? 30);
/** A reply within this feels immediate. */
const RESPONSIVE_MS = 100;

/** How long each frame of the page takes, for `durationMs`. */
async function frameTimesMs(durationMs) {
  const timesMs = [];
  for (let lastMs = performance.now(), endMs = lastMs + durationMs; lastMs < endMs;) {
    await new Promise(requestAnimationFrame);
    timesMs.push(performance.now() - lastMs);
    lastMs = performance.now();
  }
  return timesMs;
}

/** Readings that are missing, doubled or out of order. */
function faultCount(log, meters) {
  const seen = meters.map(() => 0);
  let faults = 0;
  for (const batch of log.batches())
    for (const reading of batch)
      if (countsOf(reading) !== seen[Number(reading.instrumentId)]++ % COUNT_MODULUS) faults++;
  return meters.reduce((sum, meter, index) => sum + Math.abs(meter.sent - seen[index]), faults);
}

async function main() {
  const meters = await Promise.all(Array.from({ length: 16 }, startCountingMeter));
  const home = scratchFolder();
  const instruments = meters.map(({ conn }, index) => {
    return { id: String(index), name: `Meter ${index + 1}`, driver: 'uni-t-ut61e', conn };
  });
  writeFileSync(join(home, 'settings.json'), JSON.stringify({ version: 1, instruments }));
  const { page, close } = await (outside.electron ? launchDesktop : launchWeb)({ home });
  try {
    await page.getByRole('button', { name: 'Log', exact: true }).click();
    const stop = page.getByRole('button', { name: 'Stop logging' });
    await stop.waitFor();
    await Promise.all(meters.map((meter) => meter.stream(1000)));
    const framesMs = await page.evaluate(frameTimesMs, seconds * 1000);
    for (const meter of meters) meter.pause();

    const sent = meters.reduce((sum, meter) => sum + meter.sent, 0);
    const library = join(home, 'library');
    const log = new LogReader(join(library, readdirSync(library).sort()[0]));
    const pausedMs = performance.now();
    await until(() => log.info().count >= sent).catch(() => {});
    const lagMs = performance.now() - pausedMs;
    await stop.click();
    await until(() => log.info().finished, 'the log to be finished');

    const row = (what, value, limit, unit = '') => [what, value.toFixed(0) + unit, limit + unit, value <= limit];
    const host = outside.electron ? 'Electron' : 'Chromium';
    printResults([
      row(`Readings lost or doubled, of ${sent}`, faultCount(log, meters), 0),
      row('Last reading on disk after', lagMs, 1000, ' ms'),
      row(`Frame time in ${host}, 95th percentile`, percentile(framesMs, 0.95), RESPONSIVE_MS, ' ms'),
    ]);
  } finally {
    await close();
    for (const meter of meters) meter.close();
    await cleanUp();
  }
}

if (outside.electron || outside.chromium) void main();
else console.log('Skipped: this needs Electron with a display, or Chromium.');
