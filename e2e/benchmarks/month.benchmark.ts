// A month of one meter's readings, logged by the real window while it is hidden. Argument: days.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { LogReader } from '../../electron/storage/log/reader';
import { cleanUp, scratchFolder } from '../testing/cli';
import { startCountingMeter } from '../testing/counting-meter';
import { until } from '../testing/pty';
import { startBareDesktop } from './bare-desktop';
import { median, printResults } from './results';

const days = Number(process.argv[2] ?? 30);
const READINGS_A_DAY = 2 * 86_400;
const STEP = 7200;
/** By then the live history is full and has begun to forget. */
const SETTLED_DAY = 8;
const FLAT_PERCENT = 10;

async function main() {
  const [meter, home] = [await startCountingMeter(), scratchFolder()];
  const instruments = [{ id: 'meter', name: 'Meter', driver: 'uni-t-ut61e', conn: meter.conn }];
  const { shows, logHidden, inMain, close } = startBareDesktop(home, instruments);
  try {
    await shows('Pause');
    await logHidden();
    const log = new LogReader(join(home, 'library', readdirSync(join(home, 'library')).sort()[0]));
    const residentMb = () =>
      inMain(({ app }) => app.getAppMetrics().reduce((sum, { memory }) => sum + memory.workingSetSize / 1024, 0));

    const dailyMb = [];
    for (let day = 1; day <= days; day++) {
      while (meter.sent < day * READINGS_A_DAY) {
        await meter.send(STEP);
        await until(() => meter.sent - log.info().count <= 6 * STEP, 'the log to catch up');
      }
      dailyMb.push(await residentMb());
    }
    await until(() => log.info().count === meter.sent, 'the last reading');
    const [earlyMb, lateMb] = [median(dailyMb.slice(SETTLED_DAY - 1, SETTLED_DAY + 4)), median(dailyMb.slice(-5))];
    const figures = `day 1: ${dailyMb[0].toFixed(0)} MB, around day 10: ${earlyMb.toFixed(0)} MB, last days: ${lateMb.toFixed(0)} MB`;
    printResults([
      [
        `Memory of all processes over ${meter.sent} readings`,
        figures,
        `flat: within ${FLAT_PERCENT}%`,
        lateMb <= earlyMb * (1 + FLAT_PERCENT / 100),
      ],
    ]);
  } finally {
    await close();
    meter.close();
  }
}

main().finally(cleanUp);
