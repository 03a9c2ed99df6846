// Whole processes against Debian's sigrok-cli, and the window's queries on a long capture. Argument: the number of rounds.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { readCapture } from '../../electron/signals/reading';
import { runJob } from '../../electron/signals/viewing/run-job';
import { logicTrace, rowTrace } from '../../electron/signals/viewing/traces';
import { CLI, cleanUp, scratchFolder } from '../testing/cli';
import { outside } from '../testing/outside';
import { median, printResults } from './results';

const rounds = Number(process.argv[2] ?? 5);
const LONG_SAMPLES = 100_000_000;

const results = [];
const row = (...cells) => results.push(cells);

function run(program, args) {
  // Node would parse these certificates at every start, and no capture needs them.
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const startMs = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { env, maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return { elapsedMs: performance.now() - startMs, stdout };
}

function compare(name, file, stack, annotations, least?) {
  const args = ['-i', file, '-P', stack, '-A', annotations];
  const pairs = Array.from({ length: rounds }, () => [
    run(outside.sigrokCli, args),
    run(process.execPath, [CLI, ...args]),
  ]);
  const [theirsMs, oursMs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].elapsedMs)));
  const same = pairs.every(([theirs, ours]) => ours.stdout.length > 0 && theirs.stdout.equals(ours.stdout));
  const ratio = theirsMs / oursMs;
  const measured = `${ratio.toFixed(1)}× (${oursMs.toFixed(0)} ms against ${theirsMs.toFixed(0)} ms), ${same ? 'same' : 'DIFFERENT'} output`;
  row(name, measured, least ? `${least}×, same output` : 'same output', same && ratio >= (least ?? 0));
}

function compareWithSigrok() {
  const real = (name) => join(outside.captures, 'logic', name);
  const busy = join(scratchFolder(), 'busy.sr');
  run(process.execPath, [CLI, '-d', 'demo-logic', '--samples', '8m', '-o', busy]);
  compare(
    'SPI, mx25l1605d_read.sr',
    real('spi/mx25l1605d_read.sr'),
    'spi:cs=CS#:miso=MISO:clk=SCLK:mosi=MOSI',
    'spi=miso-data',
    8,
  );
  compare(
    'UART, max3232e_hello_world_57600_8n1.sr',
    real('uart/max3232e_hello_world_57600_8n1.sr'),
    'uart:tx=MAX3232E DIN1:baudrate=57600',
    'uart=tx-data',
  );
  compare('UART, 8 million generated samples', busy, 'uart:rx=D0', 'uart=rx-data');
  compare(
    'I²C, sensirion_sht21_humidity35.sr',
    real('i2c/sensirion_sht21_humidity35.sr'),
    'i2c:scl=SCL:sda=SDA',
    'i2c=data-read:data-write',
  );
  compare('I²C, 8 million generated samples', busy, 'i2c:scl=D1:sda=D2', 'i2c=data-read');
}

async function measureViewing() {
  const path = join(scratchFolder(), 'long.bin');
  const counter = Uint8Array.from({ length: 1024 }, (_, sample) => sample >> 2);
  writeFileSync(path, Buffer.alloc(LONG_SAMPLES, counter));
  const startMs = performance.now();
  const capture = await readCapture(path);
  const edges = capture.logic.reduce((sum, channel) => sum + channel.edges.length, 0);
  row(
    `Reading 100 million samples with ${(edges / 1e6).toFixed(0)} million edges`,
    `${(performance.now() - startMs).toFixed(0)} ms`,
  );
  const setups = [{ decoder: 'spi', channels: { clk: '0', mosi: '3' }, options: {}, show: ['mosi-data'] }];
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  const store = await runJob('decode', { capture, setups });
  delay.disable();
  row(
    'Longest pause of the main thread while it is decoded',
    `${(delay.max / 1e6).toFixed(1)} ms`,
    'under 50 ms',
    delay.max < 50e6,
  );
  const timesMs = Array.from({ length: 60 }, (_, step) => {
    const span = { start: 0, end: LONG_SAMPLES / 1.25 ** step, pixels: 2400 };
    const beforeMs = performance.now();
    JSON.stringify([
      capture.logic.map((channel) => logicTrace(channel, span)),
      rowTrace(store, store.indexes[0], span),
    ]);
    return performance.now() - beforeMs;
  });
  const slowestMs = Math.max(...timesMs);
  const name = `One screen of it and of ${(store.starts.length / 1e6).toFixed(1)} million annotations, at 60 zoom levels`;
  row(
    name,
    `median ${median(timesMs).toFixed(1)} ms, slowest ${slowestMs.toFixed(1)} ms`,
    'slowest under 50 ms',
    slowestMs < 50,
  );
}

async function main() {
  if (outside.sigrokCli && outside.captures) compareWithSigrok();
  else row('Comparison with sigrok-cli', 'skipped: it needs sigrok-cli and the captures');
  await measureViewing();
  printResults(results);
}

void main().finally(cleanUp);
