// Start-up, and packets from a pty to a CSV file against Debian's sigrok-cli. Argument: packets.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUp, CLI, scratchFolder } from '../testing/cli';
import { countingPacket } from '../testing/counting-meter';
import { outside } from '../testing/outside';
import { openPty } from '../testing/pty';
import { median, printResults } from './results';

const packets = Number(process.argv[2] ?? 200_000);
const RUNS = 3;

function startUpMs() {
  const time = (args) => {
    const startMs = performance.now();
    spawnSync(process.execPath, args);
    return performance.now() - startMs;
  };
  const pairs = Array.from({ length: 31 }, () => [time(['-e', '0']), time([CLI, '--version'])]);
  // Pair by pair, since the machine's pace drifts by more than the difference.
  return median(pairs.map(([bare, ours]) => ours - bare));
}

/** The whole process. The meter talks from the start and never runs dry, since both programs discard some bytes on opening. */
async function secondsToRead(program, ...first) {
  const pty = await openPty();
  const path = join(scratchFolder(), 'out.csv');
  const stream = Buffer.from(Array.from({ length: packets * 2 }, (_, index) => countingPacket(index)).join(''));
  const args = ['-d', `uni-t-ut61e-ser:conn=${pty.path}`, '--samples', String(packets), '-O', 'csv', '-o', path];
  pty.write(stream);
  await sleep(200);
  const startMs = performance.now();
  const [status] = await once(spawn(program, [...first, ...args], { stdio: 'ignore', timeout: 300_000 }), 'exit');
  const seconds = (performance.now() - startMs) / 1000;
  await pty.close();
  const rows = readFileSync(path, 'utf8')
    .split('\n')
    .filter((row) => /^-?\d/.test(row)).length;
  if (status !== 0 || rows !== packets) throw new Error(`${program} ended with ${status} after ${rows} rows.`);
  return seconds;
}

async function main() {
  const beyondNodeMs = startUpMs();
  const [ours, theirs] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    ours.push(await secondsToRead(process.execPath, CLI));
    if (outside.sigrokOnPty) theirs.push(await secondsToRead(outside.sigrokOnPty));
  }
  const ratio = median(theirs) / median(ours);
  const against = theirs.length > 0 ? `; sigrok-cli ${median(theirs).toFixed(2)} s; ${ratio.toFixed(1)}x` : '';
  printResults([
    ['`benchlog --version`, beyond bare Node', `${beyondNodeMs.toFixed(0)} ms`, '50 ms', beyondNodeMs <= 50],
    [
      `${packets} packets from a pty to CSV`,
      `${median(ours).toFixed(2)} s${against}`,
      '5x',
      against ? ratio >= 5 : undefined,
    ],
  ]);
}

main().finally(cleanUp);
