import { renameSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LogReader } from '../electron/storage/log/reader';
import { scratchFolder, startCli } from './testing/cli';
import { countingPacket, countsOf } from './testing/counting-meter';
import { outside } from './testing/outside';
import { openPty } from './testing/pty';

/** Ptys that pass for USB adapters, through a stand-in for the udevadm that serialport asks. */
function usbBus() {
  const folder = scratchFolder();
  const entries = new Map();
  const publish = () => {
    writeFileSync(join(folder, 'draft'), [...entries.values()].join(''));
    renameSync(join(folder, 'draft'), join(folder, 'devices'));
  };
  writeFileSync(join(folder, 'udevadm'), `#!/bin/sh\ncat '${folder}/devices'\n`, { mode: 0o755 });
  async function plugIn(name, serialNumber, counts) {
    const ids = `E: ID_VENDOR_ID=0403\nE: ID_MODEL_ID=6001\nE: ID_SERIAL_SHORT=${serialNumber}\nE: ID_VENDOR_ENC=FTDI\n`;
    entries.set(name, `P: /devices/${name}\nN: ${name}\nE: DEVNAME=${join(folder, name)}\n${ids}\n`);
    publish();
    const pty = await openPty(join(folder, name));
    const meter = setInterval(() => pty.write(countingPacket(counts)), 50);
    const unplug = async () => {
      clearInterval(meter);
      await pty.close();
    };
    onTestFinished(unplug);
    return { conn: pty.link, unplug: () => (entries.delete(name), publish(), unplug()) };
  }
  return { folder, plugIn, env: { PATH: folder + delimiter + process.env.PATH } };
}

const isPossible = process.platform === 'linux' && outside.socat;

test.skipIf(!isPossible)('--scan shows USB ids, maker and serial number', async () => {
  const { plugIn, env } = usbBus();
  await plugIn('ttyUSB0', 'A1', 1);
  expect((await startCli(['--scan'], { env }).exited).stdout).toMatch(
    /ttyUSB0 +USB serial port +0403:6001 +FTDI +A1\n/,
  );
});

test.skipIf(!isPossible)(
  'a log follows its meter to a new port, and ignores the one that took the old name',
  async () => {
    const { folder, plugIn, env } = usbBus();
    const path = join(folder, 'run.benchlog');
    const first = await plugIn('ttyUSB0', 'A1', 11_111);
    const run = startCli(['-d', `uni-t-ut61e:conn=${first.conn}`, '--log', path, '-O', 'analog'], { env });
    await run.says(/1\.1111 V/);
    await first.unplug();
    await run.says(/unplugged/);
    await plugIn('ttyUSB0', 'B2', 19_999);
    await run.says(/now a different cable/);
    await plugIn('ttyUSB1', 'A1', 12_222);
    await run.says(/1\.2222 V/);
    expect((await run.stop()).status).toBe(0);

    const log = new LogReader(path);
    expect([...new Set([...log.batches()].flat().map(countsOf))]).toEqual([11_111, 12_222]);
    expect(log.markers()).toMatchObject([{ text: expect.stringMatching(/moved from .*ttyUSB0 to .*ttyUSB1/) }]);
  },
);
