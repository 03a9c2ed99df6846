// How much of a 9600 baud line a download uses, from the request to the finished file. Argument: samples.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { memoryApi } from '@shared/api/memory';
import { Emulator } from '../../electron/drivers/emulation/emulator';
import { findDriver } from '../../electron/drivers/registry';
import { Workbench } from '../../electron/workbench/workbench';
import { printResults } from './results';

const DRIVER = 'uni-t-ut181a';
/** 960 bytes a second, at 9 bytes a sample. Framing and requests count against the download. */
const LINE_SAMPLES_PER_SECOND = 960 / 9;
const TARGET_PERCENT = 95;

async function main(sampleCount) {
  const home = mkdtempSync(join(tmpdir(), 'benchlog-'));
  const emulator = new Emulator(findDriver(DRIVER), { paced: true, options: { samples: String(sampleCount) } });
  const server = createServer({ noDelay: true }, (socket) => {
    emulator.output = (bytes) => socket.write(bytes);
    socket.on('data', (bytes) => emulator.receive(bytes)).on('error', () => {});
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const bench = new Workbench({ interactive: false, folders: { data: home, library: home } });
  try {
    const { config } = await bench.instruments.add({
      driver: DRIVER,
      conn: `tcp-raw/127.0.0.1/${server.address().port}`,
    });
    const [memory, instrumentId] = [bench.client(memoryApi), config.id];
    await memory.refresh(instrumentId);
    const [{ key }] = (await memory.status(instrumentId)).recordings;
    const startMs = performance.now();
    await memory.download({ instrumentId, keys: [key] });
    const seconds = (performance.now() - startMs) / 1000;

    let rows = 0;
    const reveal = (path) => (rows = readFileSync(path, 'utf8').trim().split('\n').length - 1);
    await bench.call('memory.revealRecording', { instrumentId, key }, { access: 'local', reveal });
    const rate = rows / seconds;
    const percent = (100 * rate) / LINE_SAMPLES_PER_SECOND;
    printResults([
      [
        `Download of ${rows} samples at 9600 baud`,
        `${rate.toFixed(1)} samples/s, ${percent.toFixed(1)}% of the line`,
        `at least ${TARGET_PERCENT}%`,
        rows === sampleCount && percent >= TARGET_PERCENT,
      ],
    ]);
  } finally {
    await bench.close();
    emulator.stop();
    server.close();
    rmSync(home, { recursive: true });
  }
}

void main(Number(process.argv[2] ?? 6000));
