// Memory of a real `benchlog --log` after a tenth of the readings and after all. Argument: millions of readings.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LogReader } from '../../electron/storage/log/reader';
import { CLI, cleanUp, scratchFolder } from '../testing/cli';
import { startCountingMeter } from '../testing/counting-meter';
import { until } from '../testing/pty';
import { printResults } from './results';

const total = Number(process.argv[2] ?? 10) * 1e6;
const STEP = 10_000;

async function main() {
  const path = join(scratchFolder(), 'memory.benchlog');
  const meter = await startCountingMeter();
  const logger = spawn(process.execPath, [CLI, '-d', `uni-t-ut61e:conn=${meter.conn}`, '--log', path], {
    stdio: 'ignore',
  });
  const storedCount = () => (existsSync(path) ? new LogReader(path).info().count : 0);
  const residentMb = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(logger.pid)])) / 1024;
  const logUpTo = async (count) => {
    // As fast as the logger takes them; a meter that outran it would only measure the backlog.
    while (meter.sent < count) {
      await meter.send(STEP);
      await until(() => meter.sent - storedCount() <= 4 * STEP);
    }
    await until(() => storedCount() === meter.sent, 'the last reading');
    return residentMb();
  };
  try {
    const earlyMb = await logUpTo(total / 10);
    const lateMb = await logUpTo(total);
    const growth = (lateMb / earlyMb - 1) * 100;
    printResults([
      [`Resident memory after ${total / 1e7} million readings`, `${earlyMb.toFixed(0)} MB`],
      [`Resident memory after ${total / 1e6} million readings`, `${lateMb.toFixed(0)} MB`],
      ['Growth', `${growth.toFixed(1)}%`, '20%', growth <= 20],
    ]);
  } finally {
    logger.kill();
    await once(logger, 'exit');
    meter.close();
    await cleanUp();
  }
}

void main();
